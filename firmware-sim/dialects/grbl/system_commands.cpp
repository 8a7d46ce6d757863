// What the board does with GRBL's own `$` commands.
#include "firmware-sim/dialects/gcode/words.hpp"
#include "firmware-sim/dialects/grbl/board.hpp"

namespace plotline::sim::grbl {

Status Board::run_system_command(std::string_view command) {
    if (build_.is_fluidnc()) {
        if (const std::optional<Status> status = run_fluidnc_command(command)) return *status;
    }
    if (command.starts_with("J=") && !build_.is_0_9()) return jog(command.substr(2));
    if (command.empty()) {
        reply("[HLP:$$ $# $G $I $N $x=val $Nx=line $J=line $SLP $C $X $H ~ ! ? ctrl-x]\r\n");
    } else if (command == "G") {
        reply(build_.modes(parser_));
    } else if (command == "X") {
        return unlock();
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
        if (needs_reset_ && build_.is_hal()) return Status::needs_reset;
        home();
    } else if (command == "SLP" && !build_.is_0_9()) {
        if (build_.is_hal() && !build_.on(setting::sleep)) return Status::invalid_statement;
        then([this] {
            abandon_line();
            say(build_.answer(Status::ok) + build_.message("Sleeping"));
            head_.set(Output::spindle, 0, now_);
            state_ = State::sleep;
        });
    } else {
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

Status Board::unlock() {
    constexpr int homing_is_required = 4;
    if (needs_reset_) return build_.is_hal() ? Status::needs_reset : Status::ok;
    if (state_ != State::alarm) return Status::ok;
    if ((static_cast<int>(build_.at(setting::homing)) & homing_is_required) != 0 && !is_homed_) {
        return Status::homing_required;
    }
    reply(build_.message("Caution: Unlocked"));
    state_ = State::ready;
    return Status::ok;
}

}  // namespace plotline::sim::grbl
