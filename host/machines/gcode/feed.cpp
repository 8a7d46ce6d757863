#include "host/machines/gcode/feed.hpp"

#include "common/base/text.hpp"
#include "host/machines/gcode/reader/words.hpp"

namespace plotline::machines::gcode {

Feed::Feed(const Machine& machine, Channel& channel, InFlightMoves& in_flight,
           ProgressObserver& observer)
    : machine_(machine),
      channel_(channel),
      in_flight_(in_flight),
      observer_(observer),
      printer_(machine),
      pushed_(in_flight.drawn()) {
    channel_.on_sent = [this] {
        if (unsent_.empty()) return;
        observer_.sent(unsent_.front());
        unsent_.pop_front();
    };
}

void Feed::add(const Command& order) {
    printer_.text.clear();
    switch (order.kind) {
        case Command::Kind::move:
            printer_.assume(order.from);
            printer_.move(order.move, order.speed, order.z);
            break;
        case Command::Kind::lower: printer_.move_pen(true); break;
        case Command::Kind::lift:
            printer_.move_pen(false);
            if (waits_after_lift(machine_)) printer_.synchronise();
            break;
        case Command::Kind::dwell:
            order.seconds > 0 ? printer_.dwell(order.seconds) : printer_.synchronise();
            break;
        case Command::Kind::command:
            if (order.text.starts_with('$')) printer_.synchronise();
            printer_.text += order.text + '\n';
            break;
    }
    push_text(order);
}

void Feed::go_on() {
    prompt_.reset();
    printer_.synchronise();  // So that the order has a last line.
    push_text(prompting_);
}

void Feed::close() {
    prompt_.reset();
    add({Command::Kind::dwell, in_flight_.end(), {in_flight_.end()}});
}

void Feed::retract() {
    unsent_.clear();
    observer_.sent(in_flight_.drawn());
}

/// Leaves in the printer what follows a prompt.
void Feed::push_text(const Command& order) {
    for (std::string_view rest = printer_.text; !rest.empty();) {
        const std::string_view line = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(line.size() + 1);
        const std::optional<Prompt> prompt = prompt_in(line, machine_.family);
        if (!prompt) {
            push(line, order, rest.empty());
            continue;
        }
        const std::string lines = lines_before(*prompt, machine_);
        for (const std::string_view before : split(lines, '\n')) push(before, order, false);
        if (prompt->seconds) continue;
        prompt_ = prompt->message;
        prompting_ = order;
        printer_.text = std::string(rest);
        return;
    }
}

void Feed::push(std::string_view line, const Command& order, bool is_last_line) {
    std::string storage;
    const std::string_view bare = read::bare_line(line, storage);
    if (bare.empty()) return;
    pushed_ = std::max(pushed_, is_last_line ? order.after : order.before);
    unsent_.push_back(pushed_);
    channel_.push(bare, from_seconds(delay_of(bare, machine_.family).seconds));
    in_flight_.add(order, is_last_line, bare.starts_with("G4 ") || bare == "M400");
    ++lines_;
}

std::string lines_before(const Prompt& prompt, const Machine& machine) {
    write::GcodePrinter printer(machine);
    printer.text = prompt.command + '\n';
    prompt.seconds ? printer.dwell(*prompt.seconds) : printer.synchronise();
    return printer.text;
}

}  // namespace plotline::machines::gcode
