// The homing cycle. The carriage stops where the pull-off would leave it: at the end of its travel.
#include "firmware-sim/dialects/grbl/board.hpp"

namespace plotline::sim::grbl {

using namespace std::chrono_literals;

void Board::home() {
    state_ = State::homing;
    needs_reset_ = false;
    Axes count = motion_.position();
    const double speed = build_.at(setting::homing_rate) / 60;
    if (build_.setup.homes_z) {
        count[2] = z_at_switch_ + z_offset_;
        move(count, speed, {});
        drain();
        count[2] = build_.homed_at(2);
    }
    // GRBL counts its search from zero.
    if (build_.on_avr) count[0] = count[1] = 0;
    then([this, count] { set_position(count); });

    const Point at = head_.carriage().position();
    const std::array ways{(build_.homes_positive(0) ? reach_.max : reach_.min).x - at.x,
                          (build_.homes_positive(1) ? reach_.max : reach_.min).y - at.y};
    const double longest_search =
        (build_.is_fluidnc() ? 1.1 : 1.5) *
        std::max(build_.at(setting::travel), build_.at(setting::travel + 1));
    bool finds_switches = true;
    Axes homed = count;
    for (int axis = 0; axis < 2; ++axis) {
        finds_switches = finds_switches && std::abs(ways.at(axis)) <= longest_search;
        count[axis] += std::clamp(ways.at(axis), -longest_search, longest_search);
        homed[axis] = build_.homed_at(axis);
    }
    move(count, speed, {});
    drain();
    if (!finds_switches) return then([this] { miss_switches(); });
    spend(1s);
    then([this, homed] {
        set_position(homed);
        if (build_.is_fluidnc()) say("[MSG:Homed:XY]\r\n");
        if (std::exchange(report_is_due_, false)) tell_status();
        is_homed_ = true;
        state_ = State::ready;
    });
}

void Board::miss_switches() {
    is_homed_ = false;
    say(build_.alarm(Alarm::no_switch));
    state_ = State::alarm;
    if (!build_.on_avr) return;
    say(build_.answer(Status::ok));
    wipe();
    boot(550ms, true);
}

void Board::set_position(const Axes& position) {
    z_offset_ += position[2] - motion_.position()[2];
    motion_.set_position(position);
    sync_position();
}

}  // namespace plotline::sim::grbl
