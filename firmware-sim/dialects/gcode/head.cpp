#include "firmware-sim/dialects/gcode/head.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "firmware-sim/dialects/gcode/words.hpp"

namespace plotline::sim {
namespace {

constexpr double usual_z_contact = 0.1;
constexpr double usual_servo_contact = 0.15;
constexpr double share_of_delay_needed = 0.9;

std::map<Output, double> levels_after(const GcodeSettings::Code& code) {
    std::map<Output, double> levels;
    bool relative = false;  // Then Z is no height.
    for (const std::string& text : code) {
        std::string line = text.substr(0, text.find_first_of(";("));
        for (char& c : line) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
        const double level = word_value(line, 'S').value_or(255);
        relative = relative || line.find("G91") != std::string::npos;
        if (const auto z = word_value(line, 'Z'); z && !relative) levels[Output::z] = *z;
        const int m = static_cast<int>(word_value(line, 'M').value_or(0));
        if (const auto change = output_change(m, level)) levels[change->first] = change->second;
    }
    return levels;
}

}  // namespace

std::optional<std::pair<Output, double>> output_change(int m_code, double s_word) {
    switch (m_code) {
        case 3:
        case 4: return {{Output::spindle, s_word}};
        case 5: return {{Output::spindle, 0}};
        case 7:
        case 8: return {{Output::coolant, 1}};
        case 9: return {{Output::coolant, 0}};
        case 42: return {{Output::pin, s_word}};
        case 106: return {{Output::fan, s_word}};
        case 107: return {{Output::fan, 0}};
        case 280:
        case 300: return {{Output::servo, s_word}};
        default: return std::nullopt;
    }
}

Head::Head(const Machine& machine, Carriage& carriage)
    : carriage_(carriage),
      steps_per_mm_{machine.motors.steps_per_mm.x, machine.motors.steps_per_mm.y,
                    machine.motors.steps_per_mm.x},
      up_(machine.pen.up),
      down_(machine.pen.down),
      rise_(from_seconds(machine.pen.up_delay * (1 - machine.pen.overlap) * share_of_delay_needed)),
      fall_(from_seconds(machine.pen.down_delay * share_of_delay_needed)),
      has_stop_at_z0_(machine.gcode.firmware == GcodeSettings::Firmware::drawcore) {
    if (machine.gcode.lift == GcodeSettings::Lift::custom) wired_to_ = Output::macro;
    const auto when_down = levels_after(machine.gcode.pen_down);
    for (const auto& [output, level] : levels_after(machine.gcode.pen_up)) {
        if (!when_down.contains(output) || when_down.at(output) == level) continue;
        wired_to_ = output;
        up_ = level;
        down_ = when_down.at(output);
        break;
    }
    if (wired_to_ == Output::macro) {
        macros_.emplace(machine);
        up_ = 0;
        down_ = 1;
    }
    constexpr double rounding = 1e-9;
    const bool by_z = wired_to_ == Output::z;
    touches_at_ =
        1 - contact_share(machine, by_z ? usual_z_contact : usual_servo_contact) + rounding;
    if (!by_z && !macros_ && carriage.reports_drags()) {
        const double built_in = wired_to_ == Output::servo ? machine.gcode.servo_delay : 0;
        const Time more = from_seconds(built_in * share_of_delay_needed);
        horn_ = Horn{rise_ + more, fall_ + more};
    }
}

void Head::step(const Axes& steps, Time now) {
    const Point from = carriage_.position();
    const Point to = from + Point{steps[0] / steps_per_mm_[0], steps[1] / steps_per_mm_[1]};
    const double before = share_down(z_);
    z_ += steps[2] / steps_per_mm_[2];
    if (has_stop_at_z0_ && z_ * steps_per_mm_[2] < -1) {
        carriage_.exceed("stop", "the pen was driven up against its stop", now);
        z_ = 0;
    }
    if (beside_paper_ && (to != from || share_down(z_) < before)) {
        beside_paper_ = false;
        if (wired_to_ == Output::z && to != from && before > touches_at_) {
            carriage_.set_pen_down(true, now);
        }
    }
    if (wired_to_ == Output::z && steps[2] != 0 && !beside_paper_) {
        const double after = share_down(z_);
        const bool falling = after > before;
        // It rests from the next tick on, so a move that ends this one is still on its way down.
        carriage_.settle_pen_at(falling ? now + Time{1} : never);
        if (falling == (after > touches_at_) && falling != carriage_.pen_down()) {
            const double share = std::clamp((touches_at_ - before) / (after - before), 0.0, 1.0);
            carriage_.move_to(lerp(from, to, share), now);
            carriage_.set_pen_down(falling, now);
        }
    }
    carriage_.move_to(to, now);
    if (wired_to_ == Output::z) carriage_.lift_to(share_up(z_));
}

void Head::set(Output output, double level, Time now) {
    if (output != wired_to_) return;
    carriage_.lift_to(share_up(level));
    horn_ ? turn_servo(level, now) : switch_pen(level, now);
}

double Head::Horn::at(Time moment) const {
    if (moment >= ends) return to;
    if (moment <= starts) return from;
    return std::lerp(from, to, to_seconds(moment - starts) / to_seconds(ends - starts));
}

void Head::turn_servo(double level, Time now) {
    constexpr Time frame = std::chrono::milliseconds(20);  // Until the next pulse, at worst.
    Horn& horn = *horn_;
    const double to = std::clamp(share_down(level), 0.0, 1.0);
    if (to == horn.to) return;
    const Time whole_way = to > horn.at(now) ? horn.fall : horn.rise;
    const Time starts = now + std::min(frame, whole_way);
    const double from = horn.at(to > horn.to && horn.to > horn.from ? starts : now);
    const auto reaches = [&](double place) {
        return starts + from_seconds(to_seconds(now + whole_way - starts) * std::abs(place - from));
    };
    heading_down_ = to > touches_at_;
    carriage_.settle_pen_at(to > horn.to ? reaches(to) : never);
    last_unsettled_ = heading_down_ && to > horn.to ? std::max(now, reaches(to) - Time{1}) : never;
    arrival_ = heading_down_ == carriage_.pen_down() ? never : reaches(touches_at_) + Time{1};
    horn = {horn.rise, horn.fall, from, to, starts, reaches(to)};
}

void Head::switch_pen(double level, Time now) {
    const bool down = share_down(level) > 0.5;
    if (down == carriage_.pen_down()) {
        arrival_ = never;
    } else if (arrival_ == never) {
        arrival_ = now + std::max(down ? fall_ : rise_, Time{1});
    }
    heading_down_ = down;
}

void Head::arrive(Time now) {
    if (last_unsettled_ <= now) last_unsettled_ = never;
    if (arrival_ > now) return;
    carriage_.set_pen_down(heading_down_, now);
    arrival_ = never;
}

void Head::restart(Time now) {
    z_ = 0;
    if (wired_to_ == Output::z && share_down(0) <= touches_at_) carriage_.set_pen_down(false, now);
}

}  // namespace plotline::sim
