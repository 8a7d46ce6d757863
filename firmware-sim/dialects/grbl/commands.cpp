// What the board does with a whole line: G-code, or one of GRBL's own `$` commands.
#include "firmware-sim/dialects/gcode/words.hpp"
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

}  // namespace

Status Board::run_line(std::string_view line) {
    if (line.empty()) return Status::ok;
    spend(avr_line_time / (build_.on_avr ? 1 : speedup_of_32_bits));
    if (line.front() == '$') return run_system_command(line.substr(1));
    if (state_ == State::alarm || state_ == State::jog) return Status::locked;
    // grblHAL runs nothing after an error, until an empty line or a `$` command.
    if (build_.is_hal() && last_status_ != Status::ok) return last_status_;
    return run_gcode(line);
}

Status Board::run_gcode(std::string_view line) {
    Block block;
    Orders orders;
    Status status = block.parse(line, build_.is_hal());
    if (status != Status::ok) return status;
    status = parser_.run(block, static_cast<float>(build_.at(setting::arc_tolerance)), orders);
    if (status != Status::ok) return status;
    if (orders.moves_offset || orders.writes_eeprom) {
        drain();
        then([this] { reports_until_offset_ = 0; });
    }
    if (orders.writes_eeprom) write_eeprom();
    if (state_ != State::check) carry_out(orders);
    return Status::ok;
}

void Board::carry_out(const Orders& orders) {
    if (orders.spindle || orders.coolant || orders.dwell) drain();
    if (orders.spindle) set_output(Output::spindle, *orders.spindle);
    if (orders.coolant) set_output(Output::coolant, *orders.coolant ? 1 : 0);
    if (orders.servo) set_output(Output::servo, *orders.servo);
    if (orders.dwell) {
        const bool in_ticks = build_.firmware == GcodeSettings::Firmware::grbl_1_1;
        const double ticks = std::ceil(static_cast<float>(1 / dwell_tick) * *orders.dwell);
        spend(from_seconds(in_ticks ? ticks * dwell_tick : *orders.dwell));
    }
    queue_moves(orders);
    if (orders.pauses || orders.ends_program) drain();
    if (orders.pauses) then([this] { hold(State::hold); });
    if (orders.ends_program) {
        set_output(Output::spindle, 0);
        set_output(Output::coolant, 0);
        reply(build_.message("Pgm End"));
    }
}

void Board::queue_moves(const Orders& orders) {
    constexpr double slowest_feed = 1;
    const double speed = orders.feed
                             ? std::max(slowest_feed, feed_override_ / 100.0 * *orders.feed) / 60
                             : std::numeric_limits<double>::infinity();
    if (build_.on(setting::laser) && parser_.spindle != 50 && !orders.targets.empty()) {
        drain();  // A laser is dark during rapid moves, and a servo on its pin drops.
        set_output(Output::spindle, orders.feed ? parser_.power : 0);
    }
    for (const Floats& target : orders.targets) {
        if (breaks_soft_limits(target)) {
            return then([this] { halt(Alarm::soft_limit); });
        }
        move({target[0], target[1], target[2]}, speed,
             avr_block_time / (build_.on_avr ? 1 : speedup_of_32_bits));
    }
}

bool Board::breaks_soft_limits(const Floats& target) const {
    for (int axis = 0; axis < 3 && build_.on(setting::soft_limits); ++axis) {
        if (target[axis] > 0 || target[axis] < -build_.at(setting::travel + axis)) return true;
    }
    return false;
}

Status Board::run_system_command(std::string_view command) {
    if (command.starts_with("J=") && !build_.is_0_9()) return jog(command.substr(2));
    if (command.empty()) {
        reply("[HLP:$$ $# $G $I $N $x=val $Nx=line $J=line $SLP $C $X $H ~ ! ? ctrl-x]\r\n");
    } else if (command == "G") {
        reply(build_.modes(parser_));
    } else if (command == "X") {
        if (state_ != State::alarm) return Status::ok;
        reply(build_.message("Caution: Unlocked"));
        state_ = State::ready;
    } else if (command == "C" && state_ == State::check) {
        reply(build_.message("Disabled"));
        then([this] { soft_reset(); });
    } else if (command == "$" && !motion_.moving()) {
        reply(build_.list_settings());
    } else {
        const bool at_rest = is_idle() || (state_ == State::alarm && command != "C");
        return at_rest ? run_idle_command(command) : Status::not_idle;
    }
    return Status::ok;
}

Status Board::run_idle_command(std::string_view command) {
    if (command == "#") {
        reply(build_.places(parser_));
    } else if (command == "I") {
        reply(build_.version());
    } else if (command == "N") {
        reply("$N0=\r\n$N1=\r\n");
    } else if (command == "C") {
        reply(build_.message("Enabled"));
        state_ = State::check;
    } else if (command == "H") {
        if (!build_.on(setting::homing)) return Status::setting_disabled;
        home();
    } else if (command == "SLP" && !build_.is_0_9()) {
        then([this] {
            abandon_line();
            say(build_.answer(Status::ok) + build_.message("Sleeping"));
            head_.set(Output::spindle, 0, now_);
            state_ = State::sleep;
        });
    } else if (command != "MD" || build_.firmware != GcodeSettings::Firmware::fluidnc) {
        return change_setting(command);
    }
    return Status::ok;
}

Status Board::change_setting(std::string_view assignment) {
    const std::optional<double> number = take_word_value(assignment);
    if (!number || !assignment.starts_with('=')) return Status::invalid_statement;
    assignment.remove_prefix(1);
    const std::optional<double> value = take_word_value(assignment);
    if (!value) return Status::bad_number;
    const auto found = build_.settings.find(static_cast<int>(std::clamp(*number, -1.0, 256.0)));
    if (!assignment.empty() || found == build_.settings.end()) return Status::invalid_statement;
    if (*value < 0) return Status::negative_value;
    if (found->first == setting::soft_limits && *value != 0 && !build_.on(setting::homing)) {
        return Status::needs_homing;
    }
    if (std::exchange(found->second, std::min(*value, 1e8)) != *value) write_eeprom();
    build_.apply_to(motion_.drivetrain);
    return Status::ok;
}

Status Board::jog(std::string_view line) {
    if (!is_idle() && state_ != State::jog) return Status::not_idle;
    Block block;
    Orders orders;
    if (const Status status = block.parse(line, false); status != Status::ok) return status;
    if (block.command(Group::motion) || block.command(Group::spindle)) return Status::invalid_jog;
    Parser scratch = parser_;
    scratch.motion = 10;
    scratch.feed = 0;
    if (const Status status = scratch.run(block, 0, orders); status != Status::ok) return status;
    if (orders.targets.empty()) return Status::no_axis_words;
    if (breaks_soft_limits(scratch.position)) return Status::jog_exceeds_travel;
    parser_.position = scratch.position;
    queue_moves(orders);
    then([this] {
        motion_.start();
        if (motion_.moving()) state_ = State::jog;
    });
    return Status::ok;
}

/// Homes X and Y, as builds for pen plotters do. The switches are just outside the origin.
void Board::home() {
    state_ = State::homing;
    const Point away = head_.carriage().position();
    const Axes here = motion_.position();
    move({here[0] - away.x, here[1] - away.y, here[2]}, build_.at(setting::homing_rate) / 60, {});
    drain();
    spend(1s);
    then([this, homed = here]() mutable {
        const int towards_minus = static_cast<int>(build_.at(setting::homing_directions));
        const double pull_off = build_.at(setting::pull_off);
        for (int axis = 0; axis < 2; ++axis) {
            const bool at_far_end = (towards_minus >> axis & 1) != 0;
            homed[axis] = at_far_end ? pull_off - build_.at(setting::travel + axis) : -pull_off;
        }
        motion_.set_position(homed);
        sync_position();
        state_ = State::ready;
    });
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
