// What the board does with a whole line of G-code.
#include "firmware-sim/dialects/grbl/board.hpp"

namespace plotline::sim::grbl {
namespace {

using namespace std::chrono_literals;

// What an ATmega328P needs at 16 MHz while it is stepping. The 32-bit boards are much faster.
constexpr Time avr_line_time = 1300us;
constexpr Time avr_block_time = 1400us;
constexpr int speedup_of_32_bits = 10;
constexpr Time eeprom_write_time = 12ms;
constexpr double dwell_tick = 0.05;

/// A host may begin any line with a line number or a tool.
std::string_view without_label(std::string_view line) {
    const std::size_t end = line.find_first_not_of("0123456789", 1);
    const bool labelled = (line.front() == 'N' || line.front() == 'T') && end > 1;
    return labelled && end != std::string_view::npos ? line.substr(end) : line;
}

}  // namespace

Status Board::run_line(std::string_view line) {
    if (line.empty()) return Status::ok;
    spend(avr_line_time / (build_.on_avr ? 1 : speedup_of_32_bits));
    if (state_ != State::alarm && run_pen_macro(without_label(line))) return Status::ok;
    if (line.front() == '$') return run_system_command(line.substr(1));
    // After a limit FluidNC calls itself alarmed, but takes lines, and does not move.
    if (needs_reset_ && build_.is_fluidnc()) return Status::ok;
    if (state_ == State::alarm || state_ == State::jog) return Status::locked;
    // grblHAL runs nothing after an error, until an empty line or a `$` command.
    if (build_.is_hal() && last_status_ != Status::ok) return last_status_;
    const Status status = run_gcode(line);
    if (status != Status::ok && build_.is_fluidnc()) {
        reply("[MSG:ERR: Bad GCode: " + std::string(line) + "]\r\n");
    }
    return status;
}

Status Board::run_gcode(std::string_view line) {
    Block block;
    Actions actions;
    Status status = block.parse(line, build_.is_hal());
    if (status != Status::ok) return status;
    // Version 0.9 ignores T, and in grblHAL it only names the tool for the next M6.
    if (build_.is_0_9() || build_.is_hal()) block.take('T');
    status = parser_.run(block, static_cast<float>(build_.at(setting::arc_tolerance)), actions);
    if (status != Status::ok) return status;
    if (build_.on_avr && !block.has('T')) parser_.tool = 0;
    if (actions.moves_offset || actions.writes_eeprom) {
        drain();
        then([this] { reports_until_offset_ = 0; });
    }
    if (actions.writes_eeprom) write_eeprom();
    if (state_ != State::check) carry_out(actions);
    return Status::ok;
}

void Board::carry_out(const Actions& actions) {
    if (actions.spindle || actions.coolant || actions.dwell) drain();
    drives_servo_ = drives_servo_ || parser_.spindle != 50 || !build_.is_0_9();
    if (actions.spindle && drives_servo_) set_output(Output::spindle, *actions.spindle);
    if (actions.coolant) set_output(Output::coolant, *actions.coolant ? 1 : 0);
    if (actions.servo) set_output(Output::servo, *actions.servo);
    if (actions.dwell) {
        const bool in_ticks = build_.on_avr && !build_.is_0_9();
        const double ticks = std::ceil(static_cast<float>(1 / dwell_tick) * *actions.dwell);
        spend(from_seconds(in_ticks ? ticks * dwell_tick : *actions.dwell));
    }
    queue_moves(actions);
    if (actions.pauses || actions.ends_program) drain();
    if (actions.pauses) then([this] { hold(State::hold); });
    if (actions.ends_program) {
        set_output(Output::spindle, 0);
        set_output(Output::coolant, 0);
        reply(build_.message("Pgm End"));
    }
}

void Board::queue_moves(const Actions& actions, bool is_jog) {
    constexpr double slowest_feed = 1;
    const double speed = actions.feed
                             ? std::max(slowest_feed, feed_override_ / 100.0 * *actions.feed) / 60
                             : std::numeric_limits<double>::infinity();
    if (build_.on(setting::laser) && parser_.spindle != 50 && !actions.targets.empty()) {
        drain();  // A laser is dark during rapid moves, and a servo on its pin drops.
        set_output(Output::spindle, actions.feed ? parser_.power : 0);
    }
    for (const Floats& target : actions.targets) {
        if (!is_jog && breaks_soft_limits(target)) {
            return then([this] { halt(Alarm::soft_limit); });
        }
        if (build_.setup.homes_z && is_homed_ &&
            target[2] - z_offset_ > z_at_switch_ + build_.at(setting::pull_off)) {
            head_.carriage().exceed("switch", "Z was driven past its switch", now_);
        }
        move({target[0], target[1], target[2]}, speed,
             avr_block_time / (build_.on_avr ? 1 : speedup_of_32_bits));
    }
}

bool Board::breaks_soft_limits(const Floats& target) const {
    for (int axis = 0; axis < 3 && build_.on(setting::soft_limits); ++axis) {
        const auto [low, high] = build_.range(axis);
        const double slack = build_.is_fluidnc() ? 1 / build_.at(setting::steps_per_mm + axis) : 0;
        if (target[axis] > high + slack || target[axis] < low - slack) return true;
    }
    return false;
}

Status Board::jog(std::string_view line) {
    if (!is_idle() && state_ != State::jog) return Status::not_idle;
    Block block;
    Actions actions;
    if (const Status status = block.parse(line, false); status != Status::ok) return status;
    if (block.command(Group::motion) || block.command(Group::spindle)) return Status::invalid_jog;
    Parser scratch = parser_;
    scratch.motion = 10;
    scratch.feed = 0;
    if (const Status status = scratch.run(block, 0, actions); status != Status::ok) return status;
    if (actions.targets.empty()) return Status::no_axis_words;
    if (!build_.is_fluidnc() && breaks_soft_limits(scratch.position)) {
        return Status::jog_exceeds_travel;
    }
    parser_.position = scratch.position;
    queue_moves(actions, true);
    then([this] {
        motion_.start();
        if (motion_.moving()) state_ = State::jog;
    });
    return Status::ok;
}

void Board::write_eeprom() {
    if (!build_.on_avr) return;
    then([this] {
        deaf_until_ = now_ + eeprom_write_time;
        bytes_while_deaf_ = 0;
    });
    spend(eeprom_write_time);
}

void Board::sync_position() {
    const Axes here = motion_.position();
    for (std::size_t i = 0; i < 3; ++i) parser_.position[i] = static_cast<float>(here[i]);
}

}  // namespace plotline::sim::grbl
