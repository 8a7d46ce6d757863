#include "host/machines/gcode/gcode_driver.hpp"

#include <fmt/core.h>

#include "common/base/text.hpp"
#include "host/machines/gcode/file_source.hpp"
#include "host/machines/gcode/sender.hpp"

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
    set_position_valid();
    StrokeSource source(machine_, here_, strokes, from);
    const Stop stop = stream(source, from, observer);
    return stop.reason == Stop::Reason::finished ? Stop{.ink_end = {strokes.size(), 0}} : stop;
}

Stop GcodeDriver::replay(const Program& program, const Plot& /*plot*/, PlotPosition from,
                         ProgressObserver& observer) {
    if (!programs_lift_) {
        programs_lift_ = lift_of_program(program.bytes, machine_);
    }
    set_position_valid();
    FileSource source(program.bytes, *programs_lift_, machine_, here_, from,
                      stopped_before_ == from);
    for (;; source.go_on(here_)) {
        const Stop stop = stream(source, source.ink_end(), observer);
        if (stop.reason != Stop::Reason::finished) return stop;
        if (source.reason() == FileSource::Break::end) return {.ink_end = source.ink_end()};
        if (source.reason() == FileSource::Break::stop) {
            stopped_before_ = source.ink_end();
            return {Stop::Reason::pen_change, source.ink_end()};
        }
        run_homing(source.homing_command(), observer);
    }
}

bool GcodeDriver::travel_to(Point target, ProgressObserver& observer) {
    StrokeSource source(machine_, here_, {}, {}, target);
    RequestsOnly requests(&observer);
    return stream(source, {}, requests).reason == Stop::Reason::finished;
}

void GcodeDriver::adjust(const Machine& machine) {
    const bool pen_moves =
        machine.pen.up != machine_.pen.up || machine.gcode.pen_up != machine_.gcode.pen_up;
    machine_ = machine;
    fit_to_controller(machine_);
    if (pen_moves && pen_is_up_) lift_pen();
}

Stop GcodeDriver::stream(CommandSource& source, PlotPosition from, ProgressObserver& observer) {
    if (!pen_is_up_) lift_pen();
    pen_is_up_ = false;
    InFlightMoves in_flight(queue(), here_, from);
    Sender sender(machine_, channel(), in_flight, observer);
    bool sending = true;
    Stop::Reason reason = Stop::Reason::finished;
    while (sending || channel().unanswered() > 0) {
        const Request request = observer.request();
        const bool button = observe(in_flight) == Event::button;
        if (button || request != Request::proceed) {
            reason = button ? Stop::Reason::button : Stop::Reason::requested;
            if (can_brake() || request == Request::halt) {
                sender.retract();
                interrupt(in_flight, observer);
                break;
            }
            if (std::exchange(sending, false)) sender.close();
        }
        if (sender.prompt() && channel().unanswered() == 0) {
            sending = observer.wait(*sender.prompt());
            sending ? sender.go_on() : sender.close();
            if (!sending) reason = Stop::Reason::requested;
        }
        while (sending && !sender.prompt() && channel().has_room()) {
            const Command* command = source.next();
            sending = command != nullptr;
            sending ? sender.add(*command) : sender.close();
        }
        channel().service();
        channel().report_waits(observer);
        in_flight.answered(sender.answered());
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
    Formatter formatter(machine_);
    for (const std::string_view line : split(lines, '\n')) {
        const std::optional<Prompt> prompt = prompt_in(line, machine_.family);
        formatter.text += prompt ? lines_before(*prompt, machine_) : std::string(line) + '\n';
    }
    formatter.synchronise();
    std::string storage;
    for (const std::string_view whole : split(formatter.text, '\n')) {
        const std::string_view line = bare_line(whole, storage);
        if (line.empty()) continue;
        channel().push(line, from_seconds(delay_of(line, machine_.family).seconds));
    }
}

void GcodeDriver::set_modes() {
    Formatter formatter(machine_);
    formatter.set_modes();
    run(formatter.text);
}

void GcodeDriver::move_pen(bool down) {
    Formatter formatter(machine_);
    formatter.move_pen(down);
    pen_is_up_ = false;
    run(formatter.text);
    pen_is_up_ = !down;
}

}  // namespace plotline::machines::gcode
