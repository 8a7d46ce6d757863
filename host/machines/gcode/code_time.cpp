#include "host/machines/gcode/code_time.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <string_view>
#include <utility>

#include "common/base/error.hpp"
#include "host/machines/gcode/reader/interpreter.hpp"
#include "host/motion/plan.hpp"

namespace plotline::machines::gcode {
namespace {

/// An axis finds its switch, backs off by `bump`, and finds it again more slowly.
struct StockHoming {
    double speed, bump, slow_speed;

    [[nodiscard]] double seconds_from(double place) const {
        return (std::abs(place) + bump) / speed + bump / slow_speed;
    }
};

/// The driver sends such code a line at a time, so each move begins and ends at rest.
class CodeTimer {
public:
    CodeTimer(const Machine& machine, double height) : machine_(machine), z_(height) {}

    void run(const GcodeSettings::Code& code, Point from) {
        // The first line only tells the interpreter where the machine stands.
        std::string text = fmt::format("G0 X{:.3f} Y{:.3f} Z{:.3f}\n", from.x, from.y, z_);
        for (const std::string& line : code) text += line + '\n';
        Interpreter interpreter(text, "the profile's code", machine_);
        try {
            while (const Step* step = interpreter.next()) {
                if (step->line > 1) take(*step);
            }
        } catch (const InputError&) {
            return;  // The firmware may well know the line, but not even its end can be foretold.
        }
    }

    void move_z(double height, double speed) {
        const double way = std::abs(height - std::exchange(z_, height));
        if (machine_.gcode.lift != GcodeSettings::Lift::z) return;
        move(way, speed, {machine_.gcode.z_speed, machine_.gcode.z_acceleration});
    }

    double seconds = 0;

private:
    void take(const Step& step) {
        seconds += step.seconds;
        if (step.kind == Step::Kind::home && step.text.starts_with("G28")) return home(step);
        const double speed = step.rapid && machine_.family == Family::grbl ? 0 : step.speed;
        move(length(step.path), speed, machine_.motion.travel);
        if (step.output == PenOutput::z) move_z(step.level, speed);
    }

    /// A speed of zero is the top speed.
    void move(double way, double speed, Limits limits) {
        if (speed > 0) limits.speed = std::min(limits.speed, speed);
        if (way > 0) seconds += motion::Trapezoid(way, limits).seconds();
    }

    /// One axis after another, at the speeds that Marlin comes with.
    void home(const Step& step) {
        constexpr StockHoming across{50, 5, 25};
        constexpr StockHoming downwards{4, 2, 1};
        const std::string_view text = step.text;
        const auto homes = [text](char axis) {
            return text.find(axis) != text.npos || text.find_first_of("XYZ") == text.npos;
        };
        if (homes('X')) seconds += across.seconds_from(start(step.path).x);
        if (homes('Y')) seconds += across.seconds_from(start(step.path).y);
        if (homes('Z') && machine_.gcode.lift == GcodeSettings::Lift::z) {
            seconds += downwards.seconds_from(std::exchange(z_, 0));
        }
    }

    const Machine& machine_;
    double z_;
};

}  // namespace

double start_code_seconds(const Machine& machine) {
    if (machine.gcode.start.empty()) return 0;
    CodeTimer timer(machine, machine.pen.up);
    timer.run(machine.gcode.start, {});
    timer.move_z(machine.pen.up, 0);
    return timer.seconds;
}

double end_code_seconds(const Machine& machine) {
    if (machine.gcode.end.empty()) return 0;
    CodeTimer timer(machine, machine.park.height.value_or(machine.pen.up));
    const Point parked = machine.park_at_end().value_or(machine.travel.origin);
    timer.run(machine.gcode.end, machine.travel.to_device()(parked));
    return timer.seconds;
}

}  // namespace plotline::machines::gcode
