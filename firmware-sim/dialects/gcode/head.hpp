// What a G-code controller's motors and outputs do to the carriage and its pen.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "firmware-sim/dialects/gcode/pen_macros.hpp"
#include "firmware-sim/rig/carriage.hpp"

namespace plotline::sim {

/// X, Y and Z.
using Axes = std::array<double, 3>;

enum class Output { z, spindle, coolant, servo, fan, pin, macro };

/// The output that an M code works, and its new level.
[[nodiscard]] std::optional<std::pair<Output, double>> output_change(int m_code, double s_word);

/// The pen is wired to whichever output the profile's lift works. Unless the profile gives a height
/// of contact, Z puts it on the paper in the last tenth of its way down. Any other output takes
/// most of the profile's delay to move it.
class Head {
public:
    Head(const Machine& machine, Carriage& carriage);

    /// The motors have made these steps, in a straight line.
    void step(const Axes& steps, Time now);

    void set(Output output, double level, Time now);

    /// When a pen that is on its way will touch or leave the paper, which `arrive` then does, or
    /// is just about to settle. The steps made by then must be shown first.
    [[nodiscard]] Time arrival() const { return std::min(arrival_, last_unsettled_); }
    void arrive(Time now);

    /// After a restart Z is zero, as if the user had put the pen back where the count begins.
    void restart(Time now);

    /// Z is about to seek a switch that is beside the paper. A pen that is left at that height
    /// makes its first mark when the carriage moves.
    void leave_paper() { beside_paper_ = true; }

    /// Only if the profile's pen commands work no output that is known here.
    [[nodiscard]] const std::optional<PenMacros>& macros() const { return macros_; }

    [[nodiscard]] Carriage& carriage() { return carriage_; }

private:
    [[nodiscard]] double share_up(double level) const { return (level - down_) / (up_ - down_); }
    [[nodiscard]] double share_down(double level) const {
        return 1 - carriage_.pens_share(share_up(level));
    }

    void switch_pen(double level, Time now);
    void turn_servo(double level, Time now);

    Carriage& carriage_;
    Axes steps_per_mm_;
    Output wired_to_ = Output::z;
    std::optional<PenMacros> macros_;
    double up_ = 0;
    double down_ = 0;
    Time rise_, fall_;
    bool has_stop_at_z0_;
    double touches_at_ = 0;  ///< As a share of the way down.

    /// Where hops are judged, a servo has heights between up and down, as shares of the way down.
    struct Horn {
        Time rise, fall;  ///< For the whole way.
        double from = 0, to = 0;
        Time starts{}, ends{};

        [[nodiscard]] double at(Time moment) const;
    };
    std::optional<Horn> horn_;

    double z_ = 0;
    bool beside_paper_ = false;
    bool heading_down_ = false;
    Time arrival_ = never;
    Time last_unsettled_ = never;
};

}  // namespace plotline::sim
