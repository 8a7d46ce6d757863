#include "host/machines/step/family.hpp"

#include "common/stepping/kinematics.hpp"
#include "common/stepping/lattice.hpp"
#include "host/motion/estimate.hpp"
#include "host/motion/servo_waits.hpp"

namespace plotline::machines::step {
namespace {

/// The plan's time, and that for the steps which rounding adds to a line or takes from it.
double stepped_seconds(const motion::Plan& plan, const Path* path, const Affine& to_motors) {
    double total = 0;
    for (const motion::Span& span : plan.spans) {
        const double seconds = motion::seconds(span, plan.acceleration);
        total += seconds;
        if (path != nullptr && !std::holds_alternative<Line>(path->segments[span.segment])) {
            continue;
        }
        const double ideal = stepping::steps_across(to_motors, span.to - span.from);
        const int steps = stepping::steps_between(stepping::nearest(to_motors(span.from)),
                                                  stepping::nearest(to_motors(span.to)));
        const double step_mm = span.length / ideal;
        const double creep = std::min(span.top, std::sqrt(plan.acceleration * step_mm / 2));
        total += (steps - ideal) * step_mm / std::max(creep, span.length / seconds);
    }
    return std::max(total, 0.0);
}

void read_steps_file(const ProgramFile& file, Job& job) {
    StepsFile steps = read_steps(file.bytes, file.name);
    if (file.choose_machine(&steps.machine)) {
        check_steps_suit(steps, job.machine, file.name);
        job.program = std::move(steps.program);
    }
    job.plot = std::move(steps.plot);
}

/// Steps follow the curves themselves, so no tolerance applies.
template <auto Write>
void write_exactly(std::ostream& out, const Plot& plot, const Machine& machine,
                   double /*tolerance*/) {
    Write(out, plot, machine);
}

}  // namespace

Timeline estimate(const Plot& plot, const Machine& machine) {
    const Affine to_motors = stepping::to_motors(machine);
    const motion::ServoWaits waits(machine);
    // A Calcomp's pen pulse waits for the step before it to end.
    const double pen_lead =
        machine.step.wiring == Wiring::calcomp ? 1 / machine.motors.max_step_rate : 0;
    const auto follow = [&](const motion::Plan& plan, const Path* stroke) {
        return stepped_seconds(plan, stroke, to_motors);
    };
    const auto lift = [&](motion::Hop hop) { return pen_lead + waits.lift(hop); };
    const auto hop_and_lower = [&](const motion::Plan& plan, motion::Hop hop) {
        return follow(plan, nullptr) + pen_lead + waits.lower(hop, waits.over_low_reach());
    };
    return motion::estimate(plot, machine, {follow, lift, hop_and_lower});
}

const FamilyDescriptor descriptor{.family = Family::step,
                                  .make_driver = make_driver,
                                  .estimate = estimate,
                                  .setup = &setup_support,
                                  .replays_by_pass = true};

const Language language{.format = Format::steps,
                        .extensions = {"steps"},
                        .spoken_by = {Family::step},
                        .usual_machine = "plotline-uno",
                        .can_wait = true,
                        .write = write_exactly<write_plot>,
                        .read = read_steps_file,
                        .signature = "plotline steps"};

const Language calcomp_language{.format = Format::calcomp,
                                .extensions = {"calcomp"},
                                .spoken_by = {Family::step},
                                .usual_machine = "calcomp-565",
                                .can_wait = false,
                                .write = write_exactly<write_calcomp>};

}  // namespace plotline::machines::step
