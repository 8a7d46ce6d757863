#include "firmware-sim/rig/rack.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/geometry/segment.hpp"
#include "common/machine/pen_heights.hpp"

namespace plotline::sim {
namespace {

constexpr double elbow_room = 1;  // mm

bool any_holds(const std::vector<Box>& boxes, Point place) {
    return std::ranges::any_of(boxes, [&](const Box& box) { return box.contains(place); });
}

void add_fixture(std::vector<Box>& boxes, const Box& fixture) {
    const Box box = fixture.grown(elbow_room);
    if (!fixture.empty() && std::ranges::find(boxes, box) == boxes.end()) boxes.push_back(box);
}

}  // namespace

Rack::Rack(const Machine& machine)
    : machine_(machine),
      slack_(0.1 + 1 / std::min(machine.motors.steps_per_mm.x, machine.motors.steps_per_mm.y)),
      place_(machine.travel.origin) {
    if (machine.changer.fitted()) slots_.resize(machine.pen.slots);
    for (int slot = 0; slot <= std::ssize(slots_); ++slot) suit(slot, machine);
    // Code may choose its pen in a way that cannot be seen from here.
    if (machine.changer.by_code &&
        fetch_routine(machine, 1).places() == fetch_routine(machine, 2).places()) {
        slots_.clear();
    }
}

void Rack::suit(int slot, const Machine& with_pens_settings) {
    const Box well = fixture_of(with_pens_settings.brush.dip, with_pens_settings);
    add_fixture(wells_, well);
    add_fixture(fixtures_, well);
    if (slot < 1 || slot > std::ssize(slots_)) return;
    slots_[slot - 1].out = way_of(fetch_routine(with_pens_settings, slot));
    slots_[slot - 1].in = way_of(return_routine(with_pens_settings, slot));
}

Rack::Way Rack::way_of(const Routine& routine) {
    add_fixture(fixtures_, fixture_of(routine, machine_));
    Way way;
    for (const Routine::Step& step : routine.steps) {
        const bool moves = step.kind == Routine::Step::Kind::move;
        if (moves) way.room.add(Box{step.to, step.to}.grown(elbow_room));
        if (moves || (moves_pen(step) && !way.steps.empty())) way.steps.push_back(step);
    }
    return way;
}

void Rack::follow(Point place) {
    const Point from = std::exchange(place_, place);
    if (rests_at_ && distance(*rests_at_, place) > 2 * slack_) rests_at_.reset();
    if (has_slots()) notice(from, lift_);
}

void Rack::follow_lift(double share) {
    const double before = std::exchange(lift_, share);
    if (share == before || !has_slots()) return;
    rests_at_.reset();
    notice(place_, before);
}

bool Rack::is_met(const Routine::Step& step, Point from, double lift_before) const {
    constexpr double lift_slack = 0.02;
    if (!moves_pen(step)) return distance(step.to, Line{from, place_}) <= slack_;
    const double share = share_of_lift(step, machine_.pen);
    if (step.kind == Routine::Step::Kind::up) return lift_ >= share - lift_slack;
    return share >= std::min(lift_, lift_before) - lift_slack &&
           share <= std::max(lift_, lift_before) + lift_slack;
}

void Rack::notice(Point from, double lift_before) {
    for (int slot = 1; slot <= std::ssize(slots_) && !rests_at_; ++slot) {
        Stall& stall = slots_[slot - 1];
        Way& way = slot == held_ && !machine_.changer.by_code ? stall.in : stall.out;
        if (way.done == 0 && !way.room.contains(place_) && !way.room.contains(from)) continue;
        while (way.done < way.steps.size() && is_met(way.steps[way.done], from, lift_before)) {
            ++way.done;
        }
        if (way.done > 0 && way.done == way.steps.size()) return exchange_pen(slot);
        if (way.room.contains(place_)) continue;
        // The first place is only in front of the slot, and others' ways may lead through it.
        if (std::exchange(way.done, 0) > 1 && !machine_.changer.by_code) {
            stall.has_pen = false;
            if (held_ == slot) held_ = 0;
        }
    }
}

void Rack::exchange_pen(int slot) {
    Stall& stall = slots_[slot - 1];
    if (machine_.changer.by_code) {
        held_ = slot;
    } else if (held_ == slot) {
        held_ = 0;
        stall.has_pen = true;
    } else if (held_ != 0) {
        mishap_ = fmt::format("the holder ran into slot {} with the pen of slot {}", slot, held_);
    } else if (stall.has_pen) {
        stall.has_pen = false;
        held_ = slot;
    } else {
        mishap_ = fmt::format("slot {} had no pen to fetch", slot);
    }
    for (Stall& each : slots_) each.in.done = each.out.done = 0;
    rests_at_ = place_;
}

void Rack::note_lowered() {
    if (any_holds(wells_, place_)) ++dips_;
}

bool Rack::is_below() const {
    return any_holds(fixtures_, place_);
}

bool Rack::is_tidy() const {
    return held_ == 0 && std::ranges::all_of(slots_, &Stall::has_pen);
}

void Rack::tidy() {
    held_ = 0;
    for (Stall& stall : slots_) {
        stall.has_pen = true;
        stall.in.done = stall.out.done = 0;
    }
}

std::optional<std::string> Rack::take_mishap() {
    return std::exchange(mishap_, std::nullopt);
}

}  // namespace plotline::sim
