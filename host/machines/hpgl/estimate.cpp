// How long a job will take: its batches are put through the timing model.

#include <utility>

#include "common/base/cancellation.hpp"
#include "common/base/progress.hpp"
#include "host/machines/hpgl/family.hpp"
#include "host/machines/hpgl/timing_model.hpp"

namespace plotline::machines::hpgl {
namespace {

/// Goes through a job as the driver does.
class Estimator {
public:
    explicit Estimator(const Machine& machine)
        : machine_(machine), state_(machine), timing_(machine) {}

    void draw(std::span<const Path> strokes, std::span<const Directive> directives) {
        run(Batches(machine_, state_, strokes, directives, {}));
    }

    /// The first pen is fetched before anything moves over the paper.
    void select_pen(int slot) {
        if (state_.slot == 0) state_.slot = slot;
        const Directive choice = pen_choice(slot);
        if (slot != state_.slot) draw({}, {&choice, 1});
    }

    void park(std::optional<Point> place) {
        if (place) run(Batches(machine_, state_, *place));
    }

    Timeline finish() {
        park(machine_.park_at_end());
        for (double& end : timeline_.stroke_ends) end -= timing_.first_motion();
        timeline_.total = timing_.motion_end() - timing_.first_motion();
        return std::move(timeline_);
    }

private:
    void run(Batches batches) {
        while (batches.next(batch_)) {
            cancellation_point();
            std::size_t timed = timeline_.stroke_ends.size();
            timing_.submit(batch_, &timeline_.stroke_ends);
            for (; timed < timeline_.stroke_ends.size(); ++timed) ProgressStage::step();
        }
        timing_.settle(std::exchange(state_.pen_down, false));
    }

    const Machine& machine_;
    PlotterState state_;
    TimingModel timing_;
    Batch batch_;
    Timeline timeline_;
};

}  // namespace

Timeline estimate(const Plot& plot, const Machine& machine) {
    Estimator estimator(machine);
    const std::vector<Slot> slots = slots_of(plot, machine.pen.slots);
    for (std::size_t i = 0; i < slots.size(); ++i) {
        const Pass& pass = plot.passes[i];
        if (slots[i].reload || pass.asks_to_wait()) estimator.park(machine.park_for_pen());
        estimator.select_pen(slots[i].number);
        estimator.draw(pass.strokes, {});
    }
    return estimator.finish();
}

Timeline estimate(const Program& program, const Machine& machine) {
    const ParsedProgram parsed = parse_program(program, machine);
    Estimator estimator(machine);
    for (const Directive& directive : parsed.directives) {
        const std::vector<double> numbers = numbers_of(directive.text);
        if (!directive.text.starts_with("SP") || numbers.empty()) continue;
        estimator.select_pen(static_cast<int>(numbers[0]));
        break;
    }
    estimator.draw(parsed.strokes, parsed.directives);
    return estimator.finish();
}

}  // namespace plotline::machines::hpgl
