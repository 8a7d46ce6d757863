// Alarms, soft resets and restarts.
#include "firmware-sim/dialects/grbl/board.hpp"

namespace plotline::sim::grbl {

using namespace std::chrono_literals;

void Board::halt(Alarm alarm) {
    if (state_ == State::booting || state_ == State::halted) return;
    motion_.abort();
    abandon_line();
    head_.set(Output::spindle, 0, now_);
    const bool is_soft = alarm == Alarm::soft_limit;
    if (build_.is_fluidnc()) {
        say((is_soft ? "ok\r\n" : "") + build_.alarm(alarm) + "[MSG:ERR: Reset to continue]\r\n");
    } else {
        say(build_.alarm(alarm) + build_.message("Reset to continue"));
    }
    owes_ok_ = is_soft && build_.on_avr;
    state_ = build_.on_avr ? State::halted : State::alarm;
    needs_reset_ = !build_.on_avr;
    is_homed_ = is_homed_ && is_soft;
}

void Board::soft_reset() {
    const bool is_fluidnc = build_.is_fluidnc();
    const bool homing = state_ == State::homing;
    const bool aborts = motion_.moving() || homing || (is_fluidnc && state_ == State::sleep);
    // After a limit FluidNC stays locked only if it must be homed.
    const bool unhomed = is_fluidnc && needs_reset_ && build_.starts_locked() && !is_homed_;
    const bool forgiven = (is_fluidnc && needs_reset_) || std::exchange(config_alarm_, false);
    const bool locked = state_ == State::alarm || state_ == State::halted || state_ == State::sleep;
    if (aborts) say(build_.alarm(homing ? Alarm::reset_in_homing : Alarm::reset_in_motion));
    if (unhomed) say(build_.alarm(Alarm::unhomed));
    if (build_.on_avr && (owes_ok_ || homing || (in_line() && !aborts))) {
        say(build_.answer(Status::ok));
    }
    // FluidNC has already taken the next line from its buffer, unless it is still busy with one.
    std::deque<char> survivor;
    const auto line_end = std::find(received_.begin(), received_.end(), '\n');
    if (is_fluidnc && !in_line() && line_end != received_.end()) {
        survivor.assign(received_.begin(), line_end + 1);
    }
    is_homed_ = is_homed_ && !aborts;
    wipe();
    boot(aborts || unhomed ? 550ms : 25ms, (locked && !forgiven) || aborts || unhomed);
    received_ = survivor;
    reset_ends_at_ = now_ + 1ms;
    power_down_outputs();
    if (build_.is_drawcore()) head_.restart(now_);  // Its spring lifts the pen, and Z is not told.
}

void Board::reset() {
    constexpr Time bootloader = 600ms;
    constexpr int tries_for_network = 6;
    wipe();
    config_alarm_ = !build_.setup.config_error.empty();
    if (build_.is_fluidnc()) reply(fluidnc::startup_log(build_));
    for (int tries = 0; build_.is_fluidnc() && tries < tries_for_network; ++tries) {
        reply(build_.message("Connecting."));
        spend(2s);
    }
    boot(bootloader, build_.starts_locked() || config_alarm_);
    if (config_alarm_) {
        reply("[MSG:ERR: " + fluidnc::error_text(Status::invalid_config) + "]\r\n");
    } else if (build_.is_fluidnc() && build_.starts_locked()) {
        reply(build_.alarm(Alarm::unhomed));
    }
    z_offset_ = 0;
    motion_.set_position({});
    head_.restart(now_);
    parser_.tool = 0;
    is_homed_ = drives_servo_ = false;
    if (head_.carriage().pen_down() || head_.arrival() != never) power_down_outputs();
    work();
}

void Board::power_down_outputs() {
    if (drives_servo_ || !build_.is_0_9()) head_.set(Output::spindle, 0, now_);
    head_.set(Output::coolant, 0, now_);
}

void Board::wipe() {
    motion_.abort();
    abandon_line();
    state_ = State::booting;
    needs_reset_ = owes_ok_ = report_is_due_ = hold_is_stuck_ = false;
    received_.clear();
    line_.clear();
    comment_ends_at_ = 0;
    line_overflowed_ = false;
    last_status_ = Status::ok;
    feed_override_ = 100;
    reports_until_offset_ = reports_until_overrides_ = 0;
}

void Board::boot(Time delay, bool locked) {
    spend(delay);
    then([this, locked] {
        const Parser before = std::exchange(parser_, {.stored = parser_.stored});
        if (build_.is_hal()) {
            parser_.g92 = before.g92;
            parser_.tool = before.tool;
        }
        sync_position();
        state_ = locked ? State::alarm : State::ready;
        const bool hints = locked && !build_.is_fluidnc();
        say(build_.banner() + (hints ? build_.message("'$H'|'$X' to unlock") : ""));
    });
}

}  // namespace plotline::sim::grbl
