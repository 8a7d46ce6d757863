// The way from the end of one stroke to the start of the next, on a machine with `pen.clear`.
// Files, plots and estimates all take it from here.
#pragma once

#include <map>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "common/machine/machine.hpp"

namespace plotline::machines::gcode {

enum class PenHeight { down, clear, up };

/// The pen goes there while the carriage stands, and the carriage then waits.
struct PenMove {
    PenHeight height = PenHeight::up;
    double wait = 0;

    auto operator<=>(const PenMove&) const = default;
};

/// A straight line above the paper, to a place that is rounded as it will be printed.
struct HopLeg {
    Point to;
    std::optional<double> z;  ///< None if it stays level.
    double speed = 0;         ///< For a machine that does not travel by rapids.
};

using HopStep = std::variant<PenMove, HopLeg>;

class HopPlanner {
public:
    /// The machine must outlive the planner.
    explicit HopPlanner(const Machine& machine) : machine_(machine) {}

    /// In the machine's own coordinates. The pen is down before the first step and after the last.
    /// The steps last until the next call.
    [[nodiscard]] const std::vector<HopStep>& between(Point from, Point to);

private:
    void hop_by_servo(Point from, Point to);
    void hop_by_z(Point from, Point to);
    [[nodiscard]] const std::vector<Point>& z_rise(double length);

    const Machine& machine_;
    std::map<std::pair<double, bool>, std::vector<Point>> z_rises_;
    std::vector<HopStep> steps_;
};

}  // namespace plotline::machines::gcode
