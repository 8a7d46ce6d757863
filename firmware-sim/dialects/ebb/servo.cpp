#include "firmware-sim/dialects/ebb/servo.hpp"

#include <utility>

namespace plotline::sim::ebb {

Servo::Servo(const Machine& machine, Carriage& carriage)
    : carriage_(carriage),
      build_(machine.ebb.servo),
      paper_(std::lerp(machine.pen.down, machine.pen.up, 0.4)),
      upwards_(machine.pen.up - machine.pen.down),
      horn_speed_(1 / (build_.time_per_percent + build_.start_time / std::abs(upwards_))),
      from_(machine.pen.up),
      to_(from_) {}

double Servo::height_at(Time moment) const {
    const double reach = speed_ * to_seconds(moment - start_);
    return std::clamp(to_, from_ - reach, from_ + reach);
}

void Servo::command(const ServoSignal& signal, Time now) {
    constexpr double channel_seconds = 0.003;
    if (signal.pin != build_.pin || signal.pulse == 0) return;
    const double percent_per_unit = 100.0 / (build_.highest_pulse - build_.lowest_pulse);
    from_ = height_at(now);
    to_ = (signal.pulse - build_.lowest_pulse) * percent_per_unit;
    start_ = now;
    speed_ = horn_speed_;
    if (signal.slew > 0) {
        speed_ =
            std::min(speed_, signal.slew * percent_per_unit / (signal.channels * channel_seconds));
    }
    const bool ends_down = (to_ - paper_) * upwards_ < 0;
    crossing_ = ends_down == carriage_.pen_down()
                    ? never
                    : now + from_seconds(std::abs(paper_ - from_) / speed_) + Time{1};
}

void Servo::run_until(Time now) {
    if (now < crossing_) return;
    carriage_.set_pen_down((to_ - paper_) * upwards_ < 0, std::exchange(crossing_, never));
}

}  // namespace plotline::sim::ebb
