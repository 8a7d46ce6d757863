// The rack of pens and the wells of ink beside a simulated plotter's paper. They know only where
// the carriage goes, and how high it has its lift.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/machine/machine.hpp"

namespace plotline::sim {

/// It is shaped to suit the profile: a pen changes hands when the carriage has been through every
/// place and height of a slot's way in or out. One that breaks off part-way drops the pen.
class Rack {
public:
    explicit Rack(const Machine& machine);

    /// Shapes a slot, and sets out a well, for a pen that has settings of its own.
    void suit(int slot, const Machine& with_pens_settings);

    /// The carriage has gone straight there, on the bed; or its lift has gone to this share of the
    /// profile's way up.
    void follow(Point place);
    void follow_lift(double share);

    /// It has been moved by hand, round whatever was in the way.
    void jump_to(Point place) {
        place_ = place;
        follow(place);
    }

    /// The pen has come down where the carriage is.
    void note_lowered();

    /// True if the carriage is over the rack or a well, where there is no paper.
    [[nodiscard]] bool is_below() const;

    [[nodiscard]] bool is_there() const { return has_slots() || !fixtures_.empty(); }
    [[nodiscard]] bool has_slots() const { return !slots_.empty(); }

    /// The slot that the holder's pen came from. Zero for none.
    [[nodiscard]] int held() const { return held_; }
    [[nodiscard]] int dips() const { return dips_; }
    [[nodiscard]] bool is_tidy() const;

    /// As a user would by hand: the holder is empty, and each pen is in its slot.
    void tidy();

    /// What has gone wrong since the last call, if anything.
    [[nodiscard]] std::optional<std::string> take_mishap();

private:
    struct Way {
        std::vector<Routine::Step> steps;  ///< Only moves and lifts.
        Box room;
        std::size_t done = 0;
    };
    struct Stall {
        Way out, in;
        bool has_pen = true;
    };

    [[nodiscard]] Way way_of(const Routine& routine);
    void notice(Point from, double lift_before);
    [[nodiscard]] bool is_met(const Routine::Step& step, Point from, double lift_before) const;
    void exchange_pen(int slot);

    Machine machine_;
    double slack_;
    std::vector<Stall> slots_;
    std::vector<Box> fixtures_, wells_;
    Point place_;
    double lift_ = 1;
    std::optional<Point> rests_at_;  ///< After an exchange, until the carriage or its lift moves.
    int held_ = 0;
    int dips_ = 0;
    std::optional<std::string> mishap_;
};

}  // namespace plotline::sim
