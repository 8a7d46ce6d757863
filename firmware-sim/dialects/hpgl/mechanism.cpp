#include "firmware-sim/dialects/hpgl/mechanism.hpp"

#include <utility>

namespace plotline::sim::hpgl {
namespace {

using namespace std::chrono_literals;

constexpr Time idle_pen_lifts_after = 55s;

}  // namespace

Mechanism::Mechanism(const Machine& machine, Carriage& carriage)
    : carriage_(carriage),
      pen_(machine.pen),
      pen_change_time_(machine.hpgl.pen_change_time),
      slot_(pen_.slots > 1 ? 0 : 1) {}

void Mechanism::stop(Time now) {
    if (end_ != never && from_ != to_) carriage_.move_to(position_at(now), now);
    waiting_.clear();
    end_ = never;
    pen_down_ = false;
    carriage_.set_pen_down(false, now);
    if (pen_.slots > 1) slot_ = 0;
}

void Mechanism::run_until(Time now) {
    now_ = now;
    for (;;) {
        if (end_ != never) {
            if (now_ < end_) return;
            if (from_ != to_) carriage_.move_to(to_, now_);
            start_ = std::exchange(end_, never);
        }
        if (pen_down_ && (held_ || (waiting_.empty() && now_ >= start_ + idle_pen_lifts_after))) {
            begin_pen(false);
        } else if (waiting_.empty() || held_) {
            return;
        } else {
            begin_next();
        }
    }
}

Time Mechanism::next_event() const {
    if (end_ == never) return pen_down_ ? start_ + idle_pen_lifts_after : never;
    return end_;
}

void Mechanism::begin_next() {
    const Action action = waiting_.front();
    if (action.pen_down != pen_down_) return begin_pen(action.pen_down);
    waiting_.pop_front();
    switch (action.kind) {
        case Action::Kind::pen: break;
        case Action::Kind::vector: begin_vector(action); break;
        case Action::Kind::wait: begin_wait(action.seconds); break;
        case Action::Kind::select:
            if (pen_.slots == 1 || action.slot == slot_) break;
            slot_ = action.slot;
            carriage_.select_pen(slot_);
            begin_wait(pen_change_time_);
            break;
    }
}

void Mechanism::begin_pen(bool down) {
    pen_down_ = down;
    carriage_.set_pen_down(down && slot_ != 0, now_);
    begin_wait(down ? pen_.down_delay : pen_.up_delay);
}

void Mechanism::begin_wait(double seconds) {
    from_ = to_ = carriage_.position();
    start_ = now_;
    end_ = now_ + from_seconds(seconds);
}

void Mechanism::begin_vector(const Action& action) {
    const double span = distance(carriage_.position(), action.to);
    if (span == 0) return;
    acceleration_ = action.limits.acceleration;
    peak_speed_ = std::min(action.limits.speed, std::sqrt(span * acceleration_));
    begin_wait(span / peak_speed_ + peak_speed_ / acceleration_);
    to_ = action.to;
    // The carriage hears of a vector at its end, but its clock must start with the first.
    if (carriage_.first_activity() == never) carriage_.move_to(position_at(now_ + 10us), now_);
}

Point Mechanism::position_at(Time moment) const {
    const double ramp = peak_speed_ / acceleration_;
    const double since = to_seconds(moment - start_);
    const double left = to_seconds(end_ - moment);
    const double span = distance(from_, to_);
    double along = peak_speed_ * (since - ramp / 2);
    if (since < ramp) along = acceleration_ * since * since / 2;
    if (left < ramp) along = span - acceleration_ * left * left / 2;
    return lerp(from_, to_, along / span);
}

}  // namespace plotline::sim::hpgl
