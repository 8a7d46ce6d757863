#include "host/machines/itinerary_time.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "common/base/cancellation.hpp"
#include "common/machine/pen_heights.hpp"
#include "common/machine/profile.hpp"
#include "host/machines/families.hpp"
#include "host/machines/mover.hpp"
#include "host/motion/plan.hpp"

namespace plotline::machines {
namespace {

/// Has the family time each pass and each move as a plot of its own.
class Stopwatch : public Mover {
public:
    explicit Stopwatch(const Machine& machine) : machine_(machine), here_(machine.travel.origin) {}

    void carry_as(const Machine& machine) override {
        if (!moves_otherwise(machine_, machine)) return;
        timeline.total += adjusting_seconds(machine, machine.gcode.z_speed);
        machine_ = machine;
    }

    bool move_to(Point place) override {
        if (place == here_) return true;
        Machine machine = from_here();
        machine.park.end = place - here_;
        timeline.total += family_of(machine).estimate({}, machine).total;
        timeline.total += starting_seconds(distance(here_, place));
        here_ = place;
        return true;
    }

    bool dwell(double seconds) override {
        timeline.total += seconds;
        return true;
    }

    bool run_code(const Routine& routine) override {
        const Machine usual = machine_;
        timeline.total += starting_seconds(0) * static_cast<double>(routine.code.size());
        for (const Routine::Step& step : routine.steps) {
            timeline.total += step.seconds;
            if (step.kind == Routine::Step::Kind::height) {
                Machine lifted = machine_;
                lifted.pen.up = step.height;
                lifted.pen.up_delay = 0;
                const double fastest = usual.gcode.z_speed;
                timeline.total += adjusting_seconds(
                    lifted, step.speed > 0 ? std::min(step.speed, fastest) : fastest);
                machine_.pen.up = step.height;
            } else if (step.kind == Routine::Step::Kind::move) {
                machine_.gcode.rapids = step.speed == 0 && usual.gcode.rapids;
                machine_.motion.travel.speed =
                    step.speed > 0 ? step.speed : usual.motion.travel.speed;
                move_to(step.to);
            }
        }
        carry_as(usual);
        return true;
    }

    void park(const Machine& machine, std::optional<Point> place) {
        carry_as(raised_for_parking(machine));
        if (place) move_to(*place);
    }

    void draw(const std::vector<Path>& strokes, const Machine& machine) {
        carry_as(machine);
        const Timeline part =
            family_of(machine).estimate({.passes = {{.strokes = strokes}}}, from_here());
        for (const double end : part.stroke_ends) {
            timeline.stroke_ends.push_back(timeline.total + end);
        }
        timeline.total += part.total;
        here_ = finish(strokes.back());
    }

    Timeline timeline;

private:
    [[nodiscard]] Machine from_here() const {
        Machine machine = machine_;
        machine.travel.origin = here_;
        machine.park.end.reset();
        return machine;
    }

    /// What a move costs, beyond its own time, because it is sent alone.
    [[nodiscard]] double starting_seconds(double length) const {
        constexpr double grbl_winding_down = 0.03;
        constexpr double marlin_awaiting_more = 0.1;
        constexpr double fills_marlins_queue = 12;  // mm
        if (machine_.family == Family::marlin) {
            return length > 0 && length < fills_marlins_queue ? marlin_awaiting_more : 0;
        }
        return machine_.speaks_gcode() && machine_.gcode.is_classic_grbl() ? grbl_winding_down : 0;
    }

    [[nodiscard]] double adjusting_seconds(const Machine& next, double z_speed) const {
        if (!has_pen_heights(next)) return 0;
        // These two drivers lift the pen whenever they are adjusted.
        if (next.family == Family::ebb) return next.pen.up_delay + next.ebb.servo.sweep_time;
        if (next.family == Family::step) return next.pen.up_delay;
        if (!lifts_otherwise(machine_, next)) return 0;
        if (!family_of(next).lifts_by_z(next)) return next.pen.up_delay + next.gcode.servo_delay;
        const double way = std::abs(next.pen.up - machine_.pen.up);
        return next.pen.up_delay +
               motion::Trapezoid(way, {z_speed, next.gcode.z_acceleration}).seconds();
    }

    Machine machine_;
    Point here_;
};

}  // namespace

Timeline time_itinerary(const Plot& plot, const Itinerary& itinerary) {
    const Machine& machine = itinerary.machine();
    if (plot.passes.empty()) return {};
    Stopwatch watch(itinerary.drawing(0));
    for (std::size_t pass = 0; pass < plot.passes.size(); ++pass) {
        cancellation_point();
        const Interlude interlude = itinerary.before(pass);
        perform(interlude.put_back, itinerary.at_rack(pass), watch);
        watch.dwell(interlude.delay);
        if (interlude.wait != Interlude::Wait::none) {
            const Machine parked = raised_for_parking(itinerary.between(pass));
            watch.park(parked, machine.park_for_pen());
            perform(interlude.around_wait.before, parked, watch);
            perform(interlude.around_wait.after, parked, watch);
        }
        perform(interlude.fetch, itinerary.at_rack(pass), watch);
        perform(interlude.dip, itinerary.drawing(pass), watch);
        if (pass > 0 && itinerary.slot(pass).number != itinerary.slot(pass - 1).number) {
            watch.dwell(machine.hpgl.pen_change_time);
        }
        watch.draw(plot.passes[pass].strokes, itinerary.drawing(pass));
    }
    const std::size_t last = plot.passes.size() - 1;
    perform(itinerary.at_end(), itinerary.at_rack(last), watch);
    watch.park(itinerary.drawing(last), machine.park_at_end());
    return std::move(watch.timeline);
}

}  // namespace plotline::machines
