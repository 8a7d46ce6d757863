#include "host/machines/gcode/gcode_driver.hpp"

#include <fmt/core.h>

#include "common/base/text.hpp"
#include "host/machines/gcode/feed.hpp"
#include "host/machines/gcode/file_script.hpp"

namespace plotline::machines::gcode {

void GcodeDriver::home(ProgressObserver& observer) {
    run_homing({}, observer);
    if (!travel_to(machine_.travel.origin, observer)) throw Interrupted();
}

void GcodeDriver::run_homing(const std::string& command, ProgressObserver& observer) {
    if (machine_.gcode.lift == GcodeSettings::Lift::z) pen_is_up_ = false;  // It may move Z.
    find_switches(command, observer);
}

Stop GcodeDriver::draw(std::span<const Path> strokes, PlotPosition from,
                       ProgressObserver& observer) {
    vouch_for_position();
    StrokeScript script(machine_, here_, strokes, from);
    const Stop stop = stream(script, from, observer);
    return stop.reason == Stop::Reason::finished ? Stop{.ink_end = {strokes.size(), 0}} : stop;
}

Stop GcodeDriver::replay(const Program& program, const Plot& /*plot*/, PlotPosition from,
                         ProgressObserver& observer) {
    if (!programs_lift_) {
        programs_lift_ = read::find_lift({program.bytes, "the program", machine_}, machine_);
    }
    vouch_for_position();
    FileScript script(program.bytes, *programs_lift_, machine_, here_, from,
                      stopped_before_ == from);
    for (;; script.go_on(here_)) {
        const Stop stop = stream(script, script.ink_end(), observer);
        if (stop.reason != Stop::Reason::finished) return stop;
        if (script.reason() == FileScript::Break::end) return {.ink_end = script.ink_end()};
        if (script.reason() == FileScript::Break::stop) {
            stopped_before_ = script.ink_end();
            return {Stop::Reason::pen_change, script.ink_end()};
        }
        run_homing(script.homing_command(), observer);
    }
}

bool GcodeDriver::travel_to(Point target, ProgressObserver& observer) {
    StrokeScript script(machine_, here_, {}, {}, target);
    RequestsOnly requests(&observer);
    return stream(script, {}, requests).reason == Stop::Reason::finished;
}

void GcodeDriver::adjust(const Machine& machine) {
    const bool pen_moves =
        machine.pen.up != machine_.pen.up || machine.gcode.pen_up != machine_.gcode.pen_up;
    machine_ = machine;
    fit_to_controller(machine_);
    if (pen_moves && pen_is_up_) lift_pen();
}

Stop GcodeDriver::stream(Script& script, PlotPosition from, ProgressObserver& observer) {
    if (!pen_is_up_) lift_pen();
    pen_is_up_ = false;
    InFlightMoves in_flight(queue(), here_, from);
    Feed feed(machine_, channel(), in_flight, observer);
    bool feeding = true;
    Stop::Reason reason = Stop::Reason::finished;
    while (feeding || channel().unanswered() > 0) {
        const Request request = observer.request();
        const bool button = observe(in_flight) == Sighting::button;
        if (button || request != Request::proceed) {
            reason = button ? Stop::Reason::button : Stop::Reason::requested;
            if (can_brake() || request == Request::halt) {
                feed.retract();
                interrupt(in_flight, observer);
                break;
            }
            if (std::exchange(feeding, false)) feed.close();
        }
        if (feed.prompt() && channel().unanswered() == 0) {
            feeding = observer.wait(*feed.prompt());
            feeding ? feed.go_on() : feed.close();
            if (!feeding) reason = Stop::Reason::requested;
        }
        while (feeding && !feed.prompt() && channel().has_room()) {
            const Command* order = script.next();
            feeding = order != nullptr;
            feeding ? feed.add(*order) : feed.close();
        }
        channel().attend();
        channel().tell_of_waits(observer);
        in_flight.answered(feed.answered());
        observer.drawn(in_flight.drawn());
    }
    if (reason == Stop::Reason::finished) {
        pen_is_up_ = true;
        check_position(in_flight.end());
    } else {
        lift_pen();
        here_ = read_position(in_flight.end());
    }
    return {reason, in_flight.drawn()};
}

void GcodeDriver::check_position(Point expected) {
    const Point found = read_position(expected);
    here_ = expected;
    if (distance(found, expected) <= queue().precision) return;
    here_ = found;
    throw DeviceError(
        fmt::format("the plotter has gone to X{} Y{}, but was sent to X{} Y{}", decimal(found.x, 2),
                    decimal(found.y, 2), decimal(expected.x, 2), decimal(expected.y, 2)),
        "check the cable, and that the firmware's own limits allow the profile's travel");
}

void GcodeDriver::run(std::string_view lines) {
    push_lines(lines);
    channel().finish();
}

/// With nobody to ask, it leaves prompts out.
void GcodeDriver::push_lines(std::string_view lines) {
    write::GcodePrinter printer(machine_);
    for (const std::string_view line : split(lines, '\n')) {
        const std::optional<Prompt> prompt = prompt_in(line, machine_.family);
        printer.text += prompt ? lines_before(*prompt, machine_) : std::string(line) + '\n';
    }
    printer.synchronise();
    std::string storage;
    for (const std::string_view whole : split(printer.text, '\n')) {
        const std::string_view line = read::bare_line(whole, storage);
        if (line.empty()) continue;
        channel().push(line, from_seconds(delay_of(line, machine_.family).seconds));
    }
}

void GcodeDriver::set_modes() {
    write::GcodePrinter printer(machine_);
    printer.set_modes();
    run(printer.text);
}

void GcodeDriver::move_pen(bool down) {
    write::GcodePrinter printer(machine_);
    printer.move_pen(down);
    pen_is_up_ = false;
    run(printer.text);
    pen_is_up_ = !down;
}

}  // namespace plotline::machines::gcode
