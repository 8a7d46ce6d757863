// What a file does at each level of one output, and what that says of its pen.
#pragma once

#include <cstddef>
#include <map>
#include <optional>

#include "host/machines/gcode/reader/lift.hpp"

namespace plotline::machines::gcode {

class OutputUse {
public:
    explicit OutputUse(PenOutput output) : output_(output) {}

    /// Takes every step of the file in turn, and then `finish`.
    void observe(const Step& step);
    void finish();

    /// The levels, if this is the pen. With `one_depth`, all ink is known to be at a single level.
    [[nodiscard]] std::optional<PenLevels> levels(bool one_depth) const;

    /// False if the file travels and feeds alike at every level, or never draws with it.
    [[nodiscard]] bool is_credible(const PenLevels& lift) const;

    /// True if it stays on while G0 goes from stroke to stroke, as a laser or a cutter does.
    [[nodiscard]] bool is_left_on() const;

    [[nodiscard]] bool has(double level) const { return levels_.contains(level); }
    [[nodiscard]] bool feeds_while_on() const { return on().feeds > 0; }

private:
    struct Use {
        std::size_t rapids = 0;
        std::size_t feeds = 0;
        double top_speed = 0;  ///< Of the feeds.
        double peaks = 0;      ///< How often the output has risen to here, and then fallen.
        double valleys = 0;

        void add(const Use& other);
        [[nodiscard]] std::size_t moves() const { return rapids + feeds; }
        [[nodiscard]] double rapid_share() const;
    };

    void set(double level, bool in_place);
    [[nodiscard]] double commonest(double Use::*turns) const;
    [[nodiscard]] Use sum(double from, double to) const;
    [[nodiscard]] Use on() const;
    [[nodiscard]] bool rises_to_lift(double low, double high) const;
    [[nodiscard]] double contact(double up, double down, bool one_depth) const;

    PenOutput output_;
    std::map<double, Use> levels_;
    Use* use_now_ = nullptr;
    double now_ = 0;
    int slope_ = 0;
    double weight_ = 1;  ///< Of a turn at the present level.
    bool has_moved_ = false;
    std::optional<double> at_first_move_;
    std::size_t switch_ons_ = 0;
};

}  // namespace plotline::machines::gcode
