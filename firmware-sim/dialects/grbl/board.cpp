#include "firmware-sim/dialects/grbl/board.hpp"

#include "firmware-sim/dialects/grbl/grbl.hpp"

namespace plotline::sim {
namespace grbl {

using namespace std::chrono_literals;

Board::Board(const Machine& machine, Carriage& carriage, const GrblSetup& setup)
    : GcodeFirmware(machine, carriage),
      build_(machine, setup),
      config_alarm_(!setup.config_error.empty()),
      reach_(machine.travel.to_device()(machine.travel.bed())),
      z_at_switch_(std::max(machine.pen.up, machine.pen.down) + 3) {
    if (config_alarm_ || build_.starts_locked()) state_ = State::alarm;
    build_.apply_to(motion_.drivetrain);
}

void Board::receive(std::uint8_t byte) {
    constexpr int uart_depth = 3;
    if (byte == '!' && build_.is_fluidnc() && now_ < reset_ends_at_) hold_is_stuck_ = true;
    if (state_ == State::booting) return;
    if (now_ < deaf_until_ && ++bytes_while_deaf_ > uart_depth) {
        return head_.carriage().exceed("overrun", "bytes came while GRBL wrote its EEPROM", now_);
    }
    if (!obey_at_once(byte) && !store(byte, build_.receive_buffer) && state_ != State::halted) {
        head_.carriage().exceed("overflow", "GRBL's receive buffer was full", now_);
    }
    work();
}

bool Board::obey_at_once(std::uint8_t byte) {
    constexpr std::uint8_t control_x = 0x18;
    if (byte == control_x) {
        soft_reset();
    } else if (byte == '?') {
        report();
    } else if (byte == '!') {
        hold(State::hold);
    } else if (byte == '~') {
        const bool held = state_ == State::hold || state_ == State::door;
        if (held && !motion_.moving()) state_ = State::ready;
    } else if (byte == (build_.is_0_9() ? '@' : 0x84)) {
        if (state_ == State::ready) say(build_.message("Check Door"));
        hold(State::door);
    } else if (byte < 0x80 || build_.is_0_9()) {
        return false;
    } else if (byte == 0x85 && state_ == State::jog) {
        motion_.hold();
    } else if (byte >= 0x90 && byte <= 0x94) {
        const std::array change{100 - feed_override_, 10, -10, 1, -1};
        feed_override_ = std::clamp(feed_override_ + change.at(byte - 0x90), 10, 200);
    } else if (byte == 0xa0) {
        parser_.coolant = parser_.coolant == 80 ? 90 : 80;
        head_.set(Output::coolant, parser_.coolant == 80 ? 1 : 0, now_);
    }
    return true;
}

bool Board::take_line() {
    while (!received_.empty()) {
        const char byte = received_.front();
        received_.pop_front();
        const char before = std::exchange(last_byte_, byte);
        if (byte == '\n' && before == '\r' && build_.is_hal()) continue;
        if (byte == '\n' || byte == '\r') {
            last_status_ = line_overflowed_ ? Status::line_overflow : run_line(line_);
            reply(build_.answer(last_status_));
            line_.clear();
            comment_ends_at_ = 0;
            line_overflowed_ = false;
            return true;
        }
        if (comment_ends_at_ != 0) {
            if (byte == comment_ends_at_) comment_ends_at_ = 0;
        } else if (byte == '(' || byte == ';') {
            comment_ends_at_ = byte == '(' ? ')' : '\n';
        } else if (static_cast<std::uint8_t>(byte) <= ' ' || byte == '/') {
            continue;
        } else if (line_.size() < build_.longest_line) {
            line_ += byte >= 'a' && byte <= 'z' ? static_cast<char>(byte - 'a' + 'A') : byte;
        } else if (build_.is_0_9()) {
            say(build_.answer(Status::line_overflow));  // The rest counts as another line.
            line_.clear();
        } else {
            line_overflowed_ = true;
        }
    }
    return false;
}

void Board::stopped() {
    // The step interrupt waits, before it lets go of the motors, and the main loop with it.
    const double delay = build_.at(setting::idle_delay);
    if (build_.on_avr && delay < 255) {
        occupied_until_ = std::max(occupied_until_, now_ + from_seconds(delay / 1000));
    }
    if (state_ != State::jog) return;
    state_ = State::ready;
    if (motion_.size() == 0) return;
    motion_.abort();
    sync_position();
}

bool Board::suspended() const {
    return state_ == State::hold || state_ == State::door || state_ == State::sleep ||
           state_ == State::halted;
}

void Board::hold(State state) {
    if (build_.is_fluidnc() && state_ == State::homing) {
        say(build_.message("Feedhold ignored while homing; use Reset instead"));
    } else if (build_.is_fluidnc() && needs_reset_) {
        hold_is_stuck_ = true;
    }
    if (hold_is_stuck_ || (state_ != State::ready && state_ != State::jog)) return;
    motion_.hold();
    if (state_ == State::ready) state_ = state;
}

void Board::report() {
    report_is_due_ = state_ == State::homing && build_.on_avr;
    if (state_ != State::halted && !report_is_due_) tell_status();
}

void Board::tell_status() {
    const bool at_rest = is_idle() || state_ == State::alarm;
    const bool with_offset = reports_until_offset_-- == 0;
    if (with_offset) reports_until_offset_ = at_rest ? 9 : 29;
    if (with_offset && reports_until_overrides_ == 0) reports_until_overrides_ = 1;
    const bool with_overrides = reports_until_overrides_-- == 0;
    if (with_overrides) reports_until_overrides_ = at_rest ? 9 : 19;
    const bool spindle_on = parser_.spindle != 50;
    say(build_.report({state_name(), motion_.position(), parser_.offset(), with_offset,
                       with_overrides, motion_.size(), received_.size(), motion_.speed() * 60,
                       spindle_on ? parser_.power : 0, feed_override_, spindle_on}));
}

std::string_view Board::state_name() const {
    if (hold_is_stuck_) return "Hold:1";
    switch (state_) {
        case State::ready: return motion_.moving() ? "Run" : "Idle";
        case State::jog: return "Jog";
        case State::hold: return motion_.moving() ? "Hold:1" : "Hold:0";
        case State::door: return motion_.moving() ? "Door:2" : "Door:0";
        case State::homing: return "Home";
        case State::check: return "Check";
        case State::sleep: return "Sleep";
        default: return "Alarm";
    }
}

}  // namespace grbl

std::unique_ptr<Controller> make_grbl_board(const Machine& machine, Carriage& carriage,
                                            const GrblSetup& setup) {
    return std::make_unique<grbl::Board>(machine, carriage, setup);
}

std::unique_ptr<Controller> make_grbl_controller(const Machine& machine, Carriage& carriage) {
    return make_grbl_board(machine, carriage, {});
}

}  // namespace plotline::sim
