// How long a job will take: its batches are put through the forecast.

#include <algorithm>
#include <utility>

#include "common/base/cancellation.hpp"
#include "host/machines/hpgl/family.hpp"
#include "host/machines/hpgl/forecast.hpp"

namespace plotline::machines::hpgl {
namespace {

/// Goes through a job as the driver does.
class Rehearsal {
public:
    explicit Rehearsal(const Machine& machine)
        : machine_(machine), holder_(machine), forecast_(machine) {}

    void draw(std::span<const Path> strokes, std::span<const Aside> asides) {
        run(Batches(machine_, holder_, strokes, asides, {}));
    }

    /// The first pen is fetched before anything moves over the paper.
    void select_pen(int slot) {
        if (holder_.slot == 0) holder_.slot = slot;
        const Aside choice = pen_choice(slot);
        if (slot != holder_.slot) draw({}, {&choice, 1});
    }

    void park() { run(Batches(machine_, holder_, machine_.travel.origin)); }

    Timeline finish() {
        park();
        for (double& end : timeline_.stroke_ends) end -= forecast_.first_motion();
        timeline_.total = forecast_.motion_end() - forecast_.first_motion();
        return std::move(timeline_);
    }

private:
    void run(Batches batches) {
        while (batches.next(batch_)) {
            cancellation_point();
            forecast_.submit(batch_, &timeline_.stroke_ends);
        }
        forecast_.settle(std::exchange(holder_.pen_down, false));
    }

    const Machine& machine_;
    Holder holder_;
    Forecast forecast_;
    Batch batch_;
    Timeline timeline_;
};

}  // namespace
}  // namespace plotline::machines::hpgl

namespace plotline::machines {

Timeline hpgl_timeline(const Plot& plot, const Machine& machine) {
    hpgl::Rehearsal rehearsal(machine);
    const std::vector<Slot> slots = slots_of(plot, machine.pen.slots);
    for (std::size_t i = 0; i < slots.size(); ++i) {
        const Pass& pass = plot.passes[i];
        if (slots[i].reload || pass.asks_to_wait()) rehearsal.park();
        rehearsal.select_pen(slots[i].number);
        rehearsal.draw(pass.strokes, {});
    }
    return rehearsal.finish();
}

Timeline hpgl_timeline(const Program& program, const Machine& machine) {
    const hpgl::Script script = hpgl::script_of(program, machine);
    hpgl::Rehearsal rehearsal(machine);
    for (const hpgl::Aside& aside : script.asides) {
        const std::vector<double> numbers = hpgl::numbers_of(aside.text);
        if (!aside.text.starts_with("SP") || numbers.empty()) continue;
        rehearsal.select_pen(static_cast<int>(numbers[0]));
        break;
    }
    rehearsal.draw(script.strokes, script.asides);
    return rehearsal.finish();
}

}  // namespace plotline::machines
