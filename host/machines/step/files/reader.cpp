#include "host/machines/step/family.hpp"

#include <fmt/core.h>

#include "common/base/cancellation.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "common/stepping/kinematics.hpp"
#include "host/machines/step/files/steps_file.hpp"
#include "host/machines/step/stream/block.hpp"
#include "host/machines/step/stream/scale.hpp"

namespace plotline::machines::step {
namespace {

using protocol::OpKind;

/// Rounding to the lattice may put a point on the bed's edge just outside it.
Box reach_of(const Machine& machine) {
    const Point scale = machine.motors.steps_per_mm;
    return machine.travel.bed().grown(1 / std::min(scale.x, scale.y));
}

/// Follows the ops, and gives the strokes that they draw.
std::vector<Path> trace_ops(const FileContents& file, const std::string& source) {
    const Affine to_bed = stepping::to_motors(file.machine).inverse();
    const Box reach = reach_of(file.machine);
    const std::uint16_t longest_pitch = Scale(file.machine).pitch(1, 0);
    std::string_view ops = file.ops;
    const auto require = [&](bool holds, std::string_view fault) {
        if (holds) return;
        throw InputError(fmt::format("{} {}, at byte {} of its steps", source, fault,
                                     file.ops.size() - ops.size()),
                         "convert the drawing again");
    };

    std::vector<Path> strokes;
    std::vector<Point> stroke;  // Empty while the pen is up.
    stepping::LatticePoint at;
    while (!ops.empty()) {
        cancellation_point();
        const std::optional<StoredOp> op = take_op(ops);
        require(op && op->kind <= OpKind::lower && op->pitch <= longest_pitch,
                "holds something that is not a step");
        at = at + op->offset();
        const Point on_bed = to_bed(to_point(at));
        if (op->kind == OpKind::block) {
            // A block never turns back, so it lies between its ends.
            require(reach.contains(on_bed), "leaves its machine's travel");
            if (!stroke.empty()) stroke.push_back(on_bed);
        } else if (op->lowers()) {
            require(stroke.empty(), "lowers a pen that is down");
            stroke.push_back(on_bed);
        } else {
            require(!stroke.empty(), "lifts a pen that is up");
            strokes.push_back(polyline(stroke));
            stroke.clear();
        }
    }
    require(stroke.empty(), "ends with the pen down");
    return strokes;
}

}  // namespace

StepsFile read_steps(std::string bytes, const std::string& source) {
    FileContents file = unpack_file(bytes, source);
    std::vector<Path> strokes = trace_ops(file, source);
    const auto miscounted = [&] {
        return InputError(fmt::format("{} does not hold the strokes that it announces", source),
                          "convert the drawing again");
    };
    auto next = std::make_move_iterator(strokes.begin());
    for (std::size_t pass = 0; pass < file.plot.passes.size(); ++pass) {
        const std::uint64_t count = file.stroke_counts[pass];
        if (count > static_cast<std::uint64_t>(strokes.end() - next.base())) throw miscounted();
        const auto end = next + static_cast<std::ptrdiff_t>(count);
        file.plot.passes[pass].strokes.assign(next, end);
        next = end;
    }
    if (next.base() != strokes.end()) throw miscounted();
    if (strokes.empty()) {
        throw InputError(fmt::format("{} draws nothing", source), "convert the drawing again");
    }
    return {std::move(file.machine), std::move(file.plot), {std::move(bytes)}};
}

void check_steps_suit(const StepsFile& file, const Machine& machine, const std::string& source) {
    const Machine& made_for = file.machine;
    const auto require = [&](bool holds, const std::string& difference) {
        if (holds) return;
        throw InputError(fmt::format("{} was made for {}, and this {} {}", source, made_for.name,
                                     machine.name, difference),
                         "convert the drawing again, for this machine");
    };
    require(machine.family == Family::step,
            fmt::format("speaks {}, not the step protocol", name_of(machine.family)));
    require(stepping::to_motors(machine) == stepping::to_motors(made_for),
            "has other steps_per_mm, kinematics or axes");
    require(reach_of(machine).contains(bounds(file.plot)), "does not reach all of it");

    const auto require_limit = [&](std::string_view key, double ours, double theirs) {
        require(ours >= theirs,
                fmt::format("has a {} of {}, not {}", key, decimal(ours, 3), decimal(theirs, 3)));
    };
    const Motion& ours = machine.motion;
    const Motion& theirs = made_for.motion;
    require_limit("draw_speed", ours.draw.speed, theirs.draw.speed);
    require_limit("draw_acceleration", ours.draw.acceleration, theirs.draw.acceleration);
    require_limit("travel_speed", ours.travel.speed, theirs.travel.speed);
    require_limit("travel_acceleration", ours.travel.acceleration, theirs.travel.acceleration);
    require_limit("junction_deviation", ours.junction_deviation, theirs.junction_deviation);
    require_limit("max_step_rate", machine.motors.max_step_rate, made_for.motors.max_step_rate);
}

}  // namespace plotline::machines::step
