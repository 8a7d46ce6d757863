#include "host/machines/gcode/sender.hpp"

#include "common/base/text.hpp"
#include "host/machines/gcode/reader/words.hpp"

namespace plotline::machines::gcode {

void Sender::add(const Command& command) {
    formatter_.text.clear();
    switch (command.kind) {
        case Command::Kind::move:
            formatter_.assume(command.from);
            formatter_.move(command.move, command.speed, command.z);
            break;
        case Command::Kind::lower: formatter_.move_pen(true); break;
        case Command::Kind::pen: formatter_.move_pen(command.pen); break;
        case Command::Kind::lift:
            formatter_.move_pen(false);
            if (waits_after_lift(machine_)) formatter_.synchronise();
            break;
        case Command::Kind::dwell:
            command.seconds > 0 ? formatter_.dwell(command.seconds) : formatter_.synchronise();
            break;
        case Command::Kind::command:
            if (command.text.starts_with('$')) formatter_.synchronise();
            formatter_.text += command.text + '\n';
            break;
    }
    push_text(command);
}

void Sender::go_on() {
    prompt_.reset();
    formatter_.synchronise();  // So that the command has a last line.
    push_text(prompting_);
}

void Sender::close() {
    prompt_.reset();
    add({Command::Kind::dwell, in_flight_.end(), {in_flight_.end()}});
}

void Sender::retract() {
    unsent_.clear();
    observer_.sent(in_flight_.drawn());
}

/// Leaves in the formatter what follows a prompt.
void Sender::push_text(const Command& command) {
    for (std::string_view rest = formatter_.text; !rest.empty();) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(line.size() + 1);
        const std::optional<Prompt> prompt = prompt_in(line, machine_.family);
        if (!prompt) {
            push(line, command, rest.empty());
            continue;
        }
        const std::string lines = lines_before(*prompt, machine_);
        for (const std::string_view before : split(lines, '\n')) push(before, command, false);
        if (prompt->seconds) continue;
        prompt_ = prompt->message;
        prompting_ = command;
        formatter_.text = std::string(rest);
        return;
    }
}

void Sender::push(std::string_view line, const Command& command, bool is_last_line) {
    std::string storage;
    const std::string_view bare = bare_line(line, storage);
    if (bare.empty()) return;
    pushed_ = std::max(pushed_, is_last_line ? command.after : command.before);
    unsent_.push_back(pushed_);
    channel_.push(bare, from_seconds(delay_of(bare, machine_.family).seconds));
    in_flight_.add(command, is_last_line, bare.starts_with("G4 ") || bare == "M400");
    ++lines_;
}

std::string lines_before(const Prompt& prompt, const Machine& machine) {
    Formatter formatter(machine);
    formatter.text = prompt.command + '\n';
    prompt.seconds ? formatter.dwell(*prompt.seconds) : formatter.synchronise();
    return formatter.text;
}

}  // namespace plotline::machines::gcode
