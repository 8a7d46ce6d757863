#include "host/drive/gcode/gcode_driver.hpp"

#include <fmt/core.h>

#include "common/base/text.hpp"
#include "host/drive/gcode/file_script.hpp"

namespace plotline::drive::gcode {
namespace {

/// How long a line may rightly keep its answer back.
double seconds_allowed_for(std::string_view line, Family family) {
    constexpr double for_the_user = 3600;
    constexpr double for_homing = 180;
    const std::string lower = to_lower(line);
    const auto has = [&](std::string_view word) { return lower.find(word) != std::string::npos; };
    if (lower == "m0" || has("m0 ") || has("m00")) return for_the_user;
    if (has("$h") || has("g28")) return for_homing;
    if (!has("g4") && !has("g04")) return 0;
    read::GcodeWords words;
    return words.parse(line) ? 0 : read::dwell_seconds(words, family);
}

}  // namespace

void GcodeDriver::home(Supervisor& /*supervisor*/) {
    find_switches({});
    RequestsOnly nobody;
    if (!travel_to(machine_.travel.origin, nobody)) {
        throw DeviceError("the plotter was put on hold on its way to the origin", "try again");
    }
}

Stop GcodeDriver::draw(std::span<const Path> strokes, Mark from, Supervisor& supervisor) {
    vouch_for_position();
    StrokeScript script(machine_, here_, strokes, from);
    const Stop stop = stream(script, from, supervisor);
    return stop.reason == Stop::Reason::finished ? Stop{.mark = {strokes.size(), 0}} : stop;
}

Stop GcodeDriver::replay(const Program& program, const Plot& /*plot*/, Mark from,
                         Supervisor& supervisor) {
    if (!programs_lift_) {
        programs_lift_ = read::find_lift({program.bytes, "the program", machine_}, machine_);
    }
    vouch_for_position();
    FileScript script(program.bytes, *programs_lift_, machine_, here_, from,
                      stopped_before_ == from);
    for (;; script.go_on(here_)) {
        const Stop stop = stream(script, script.mark(), supervisor);
        if (stop.reason != Stop::Reason::finished) return stop;
        if (script.reason() == FileScript::Break::end) return {.mark = script.mark()};
        if (script.reason() == FileScript::Break::stop) {
            stopped_before_ = script.mark();
            return {Stop::Reason::pen_change, script.mark()};
        }
        find_switches(script.homing_command());
    }
}

bool GcodeDriver::travel_to(Point target, Supervisor& supervisor) {
    StrokeScript script(machine_, here_, {}, {}, target);
    RequestsOnly requests(&supervisor);
    return stream(script, {}, requests).reason == Stop::Reason::finished;
}

void GcodeDriver::adjust(const Machine& machine) {
    const bool pen_moves =
        machine.pen.up != machine_.pen.up || machine.gcode.pen_up != machine_.gcode.pen_up;
    machine_ = machine;
    fit_to_controller(machine_);
    if (pen_moves && pen_is_up_) lift_pen();
}

Stop GcodeDriver::stream(Script& script, Mark from, Supervisor& supervisor) {
    if (!pen_is_up_) lift_pen();
    pen_is_up_ = false;
    write::GcodePrinter printer(machine_);
    Flight flight(queue(), here_, from);
    std::size_t lines = 0;
    bool feeding = true;
    Stop::Reason reason = Stop::Reason::finished;
    const auto stop_feeding = [&] {
        const Point end = flight.end();
        lines += send({Order::Kind::dwell, end, {end}}, printer, flight);
        feeding = false;
    };
    while (feeding || channel().unanswered() > 0) {
        const Request request = supervisor.request();
        const bool button = observe(flight) == Sighting::button;
        if (button || request != Request::proceed) {
            reason = button ? Stop::Reason::button : Stop::Reason::requested;
            if (interrupt(flight, supervisor)) break;
            if (feeding) stop_feeding();
        }
        while (feeding && channel().has_room()) {
            const Order* order = script.next();
            if (order == nullptr) {
                stop_feeding();
            } else {
                lines += send(*order, printer, flight);
            }
        }
        channel().attend();
        flight.answered(lines - channel().unanswered());
        supervisor.drawn(flight.drawn());
    }
    if (reason == Stop::Reason::finished) {
        pen_is_up_ = true;
        check_position(flight.end());
    } else {
        lift_pen();
        here_ = read_position(flight.end());
    }
    return {reason, flight.drawn()};
}

/// Returns the number of lines.
std::size_t GcodeDriver::send(const Order& order, write::GcodePrinter& printer, Flight& flight) {
    printer.text.clear();
    switch (order.kind) {
        case Order::Kind::move:
            printer.assume(order.from);
            printer.move(order.move, order.speed, order.z);
            break;
        case Order::Kind::lower: printer.move_pen(true); break;
        case Order::Kind::lift:
            printer.move_pen(false);
            if (waits_after_lift(machine_)) printer.synchronise();
            break;
        case Order::Kind::dwell:
            order.seconds > 0 ? printer.dwell(order.seconds) : printer.synchronise();
            break;
        case Order::Kind::command:
            if (order.text.starts_with('$')) printer.synchronise();
            printer.text += order.text + '\n';
            break;
    }
    std::size_t count = 0;
    std::string storage;
    for (std::string_view rest = printer.text; !rest.empty();) {
        const std::string_view whole = rest.substr(0, rest.find('\n'));
        rest.remove_prefix(whole.size() + 1);
        const std::string_view line = read::bare_line(whole, storage);
        if (line.empty()) continue;
        push(line);
        flight.add(order, rest.empty(), line.starts_with("G4 ") || line == "M400");
        ++count;
    }
    return count;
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
    write::GcodePrinter printer(machine_);
    printer.text = std::string(lines) + '\n';
    printer.synchronise();
    std::string storage;
    for (const std::string_view whole : split(printer.text, '\n')) {
        const std::string_view line = read::bare_line(whole, storage);
        if (!line.empty()) push(line);
    }
    channel().finish();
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

void GcodeDriver::run_users_code(const GcodeSettings::Code& code) {
    if (code.empty()) return;
    // A line at a time: `$` commands need a machine at rest.
    for (const std::string& line : code) {
        if (to_lower(line) == "$slp") return release_motors();
        run(line);
    }
    set_modes();
    here_ = read_position(std::nullopt);
    pen_is_up_ = false;
}

void GcodeDriver::push(std::string_view line) {
    channel().push(line, from_seconds(seconds_allowed_for(line, machine_.family)));
}

}  // namespace plotline::drive::gcode
