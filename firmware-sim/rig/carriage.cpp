#include "firmware-sim/rig/carriage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace plotline::sim {
namespace {

double step_size(const Machine& machine) {
    return 1 / std::min(machine.motors.steps_per_mm.x, machine.motors.steps_per_mm.y);
}

/// Coarse steps show on paper, so they are traced one by one.
double tracing_slack(double step) {
    constexpr double invisible_mm = 0.01;
    return std::min(step / 2, invisible_mm);
}

}  // namespace

double contact_share(const Machine& machine, double usual_share) {
    const PenLift& pen = machine.pen;
    const auto& height = machine.simulator.pen_contact;
    return height ? (*height - pen.down) / (pen.up - pen.down) : usual_share;
}

Carriage::Carriage(const Machine& machine, const BuildFaults& faults)
    : linkage_(machine.travel, faults),
      blade_(faults.blade_offset.value_or(machine.travel.knife.offset), faults.blade_angle),
      step_(step_size(machine)),
      reach_(machine.travel.to_device()(machine.travel.bed()).grown(step_)),
      reports_drags_(machine.pen.clear || machine.simulator.pen_contact),
      to_bed_(machine.travel.to_bed()),
      profiles_pen_(machine.pen),
      rack_(machine),
      traced_(blade_.tip(linkage_.pen()), tracing_slack(step_)),
      chord_(blade_.tip(linkage_.pen()), step_) {}

void Carriage::move_to(Point target, Time when) {
    if (target == position_) return;
    note_activity(when);
    if (!reach_.contains(target)) {
        exceed("travel", fmt::format("the carriage went to X{:.2f} Y{:.2f}", target.x, target.y),
               when);
    }
    if (reports_drags_ && pen_down_ && when < pen_settled_) {
        exceed(
            "drag",
            fmt::format("the pen touched the paper during a hop, at X{:.2f} Y{:.2f}: raise "
                        "pen.clear, or if your pen is clear by then, lower simulator.pen_contact",
                        target.x, target.y),
            when);
    }
    for (const double share : linkage_.play_ends(position_, target)) {
        if (share > 0 && share < 1) follow_motors_to(lerp(position_, target, share));
    }
    follow_motors_to(target);
    position_ = target;
    if (rack_.is_there()) {
        rack_.follow(to_bed_(target));
        heed_rack(when);
    }
    if (watcher) watcher(position_, pen_down_, when);
}

void Carriage::follow_motors_to(Point motors) {
    const Point from = linkage_.pen();
    const Point to = linkage_.follow(motors);
    if (pen_down_ && blade_.trails()) {
        blade_.drag(from, to, [this](Point tip) { move_pen_to(tip); });
    } else {
        move_pen_to(blade_.tip(to));
    }
}

void Carriage::move_pen_to(Point on_bed) {
    if (!chord_.extend_to(on_bed)) {
        end_chord();
        chord_.extend_to(on_bed);
    }
    if (has_paper && pen_down_ && !traced_.extend_to(on_bed)) {
        end_traced_chord();
        traced_.extend_to(on_bed);
    }
    if (pen_down_) report_.ink_bounds.add(on_bed);
}

void Carriage::fit_pen(const Machine& with_its_settings, Point offset, int slot) {
    rack_.suit(slot, with_its_settings);
    rack_.follow(to_bed_(position_));
    if (const double usual = profiles_pen_.up - profiles_pen_.down; usual != 0) {
        const PenLift& pen = with_its_settings.pen;
        draws_at_ = (pen.down - profiles_pen_.down) / usual;
        pens_lift_ = (pen.up - pen.down) / usual;
    }
    if (offset == pen_offset_) return;
    linkage_.shift_pen(offset - std::exchange(pen_offset_, offset));
    follow_motors_to(position_);
}

void Carriage::lift_to(double share) {
    if (!rack_.is_there()) return;
    rack_.follow_lift(share);
    heed_rack(last_activity_);
}

void Carriage::heed_rack(Time when) {
    if (const auto mishap = rack_.take_mishap()) exceed("rack", *mishap, when);
    touch_paper(lowered_ && !rack_.is_below(), when);
}

void Carriage::set_pen_down(bool down, Time when) {
    if (down == std::exchange(lowered_, down)) return;
    note_activity(when);
    if (down) rack_.note_lowered();
    touch_paper(down && !rack_.is_below(), when);
}

void Carriage::touch_paper(bool down, Time when) {
    if (down == pen_down_) return;
    end_chord();
    end_traced_chord();
    pen_down_ = down;
    if (down) {
        report_.ink_bounds.add(chord_.to());
        const int pen = rack_.has_slots() ? rack_.held() : pen_;
        if (has_paper) traces_.push_back({pen, {chord_.to()}, rack_.dips()});
        traced_ = Chord(chord_.to(), tracing_slack(step_));
    } else {
        ++report_.lifts;
    }
    if (watcher) watcher(position_, pen_down_, when);
}

void Carriage::exceed(const std::string& kind, const std::string& detail, Time when) {
    if (!exceeded_kinds_.insert(kind).second) return;
    report_.breaches.push_back(fmt::format("{} at {:.3f} s: {}", kind, to_seconds(when), detail));
}

void Carriage::push_to(Point position) {
    set_pen_down(false, last_activity_);
    end_chord();
    position_ = position;
    rack_.jump_to(to_bed_(position));
    ++moves_by_hand_;
    chord_ = Chord(blade_.tip(linkage_.follow(position)), step_);
}

void Carriage::turn_blade_to(double degrees) {
    set_pen_down(false, last_activity_);
    blade_.turn_to(degrees);
    follow_motors_to(position_);
}

void Carriage::note_homed() {
    if (pen_down_ || report_.lifts > 0) return;
    end_chord();
    report_.travel_mm = 0;
    timed_from_ = never;
}

Report Carriage::report() const {
    Report report = report_;
    (pen_down_ ? report.draw_mm : report.travel_mm) += chord_.length();
    if (timed_from_ != never) report.seconds = to_seconds(last_activity_ - timed_from_);
    return report;
}

std::vector<Trace> Carriage::traces() const {
    std::vector<Trace> traces = traces_;
    if (traced_.length() > 0) traces.back().points.push_back(traced_.to());
    return traces;
}

void Carriage::note_activity(Time when) {
    first_activity_ = std::min(first_activity_, when);
    timed_from_ = std::min(timed_from_, when);
    last_activity_ = std::max(last_activity_, when);
}

void Carriage::end_chord() {
    (pen_down_ ? report_.draw_mm : report_.travel_mm) += chord_.length();
    chord_ = Chord(chord_.to(), step_);
}

void Carriage::end_traced_chord() {
    if (traced_.length() > 0) traces_.back().points.push_back(traced_.to());
    traced_ = Chord(traced_.to(), tracing_slack(step_));
}

}  // namespace plotline::sim
