#include "host/machines/gcode/family.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "common/base/encoding.hpp"
#include "common/base/text.hpp"
#include "host/machines/gcode/reader/edge.hpp"
#include "host/machines/gcode/reader/lift.hpp"

namespace plotline::machines::gcode {
namespace {

constexpr std::string_view convert_instead =
    "remove the line, or plot only what the file draws: `plotline convert` it to a new .gcode file";

/// Commands that the firmware has, and that leave its coordinates alone.
bool is_safe_to_send(const Step& step, const Machine& machine) {
    using enum GcodeSettings::Firmware;
    std::string_view text = step.text;
    const GcodeSettings::Firmware firmware = machine.gcode.firmware;
    if (step.output == PenOutput::own_lines) return true;
    if (text.starts_with('$')) {
        return firmware != marlin && text != "$C" && text != "$SLP" && !text.starts_with("$H") &&
               !text.starts_with("$RST");
    }
    if (!text.starts_with('G') && is_in_profile(text, machine.gcode)) return true;
    text.remove_prefix(1);
    const double code = step.text[0] == 'M' ? take_number(text).value_or(0) : 0;
    const auto among = [&](std::initializer_list<double> codes) {
        return std::find(codes.begin(), codes.end(), code) != codes.end();
    };
    if (among({3, 4, 5, 8, 9})) return true;
    if (firmware == marlin) {
        return among({7,   17,  18,  42,  73,  80,  82,  83,  84,  105, 106, 107, 114,
                      115, 117, 118, 201, 203, 204, 205, 211, 220, 280, 300, 400});
    }
    if (firmware == grblhal && code == 280) return true;
    return (firmware == grblhal || firmware == fluidnc) && among({7, 62, 63, 64, 65});
}

void check_command(const Interpreter& file, const Step& step, const Machine& machine) {
    constexpr std::size_t longest_command = 76;  // With room for a line number.
    const bool is_message = step.text.starts_with("M117") || step.text.starts_with("M118");
    const bool is_plain = std::all_of(step.text.begin(), step.text.end(), [](char c) {
        return c >= ' ' && c < '~' && c != '!' && c != '?' && c != '@';
    });
    if (!is_safe_to_send(step, machine) ||
        (!is_message && (!is_plain || step.text.size() > longest_command))) {
        file.reject(fmt::format("\"{}\" cannot be sent to {}",
                                printable(step.text.substr(0, longest_command)), machine.name),
                    std::string(convert_instead));
    }
}

void check_reach(const Interpreter& file, const Step& step, const Box& reach) {
    const Box box = bounds(step.path);
    if (reach.grown(greatest_overshoot).contains(box)) return;
    const auto beyond = [&](double Point::*axis) {
        return decimal(box.min.*axis < reach.min.*axis ? box.min.*axis : box.max.*axis, 2);
    };
    const auto range = [&](double Point::*axis) {
        return decimal(reach.min.*axis, 2) + " to " + decimal(reach.max.*axis, 2);
    };
    file.reject(
        fmt::format("the move reaches X{} Y{}, but the machine's X is {} and its Y {}",
                    beyond(&Point::x), beyond(&Point::y), range(&Point::x), range(&Point::y)),
        std::string(convert_instead));
}

/// Each is said once, for the first line that it is true of.
void note_oddities(const Interpreter& file, const Step& step, const Machine& machine,
                   std::map<std::string, std::size_t>& notes) {
    constexpr double longest_likely_dwell = 10;
    if (step.kind == Step::Kind::move && !step.rapid && step.speed == 0) {
        notes.try_emplace("there is no feed yet, so the profile's draw_speed is used", step.line);
    }
    if (step.seconds >= longest_likely_dwell && machine.family == Family::grbl &&
        !file.is_by_plotline()) {
        notes.try_emplace("this is a long wait: GRBL counts G4 P in seconds", step.line);
    }
    if (step.text.starts_with('$') && step.text.find('=') != std::string::npos) {
        notes.try_emplace("the file changes the machine's settings for good", step.line);
    }
}

/// Whether the machine's pen, given the file's commands, would draw just what the file means.
bool draws_alike(Interpreter file, const PenLevels& meant, const PenLevels& own) {
    PenFollower in_file(meant);
    PenFollower on_machine(own);
    while (const Step* step = file.next()) {
        const bool draws = in_file.follow(*step).draws;
        if (on_machine.follow(*step).draws != draws) return false;
        if (draws && on_machine.ink_end() != in_file.ink_end()) return false;
    }
    for (PenFollower* pen : {&in_file, &on_machine}) pen->follow({Step::Kind::home});
    return on_machine.ink_end() == in_file.ink_end();
}

/// Lines keep their numbers.
std::string without_comments(std::string_view text) {
    std::string bare;
    std::string storage;
    for (const std::string_view line : split(text, '\n')) {
        bare += bare_line(line, storage);
        bare += '\n';
    }
    return bare;
}

}  // namespace

std::optional<Program> check_program(std::string_view bytes, const std::string& name,
                                     const Machine& machine, Warnings& warnings,
                                     std::string_view stated_lift) {
    const std::string text = with_unix_line_ends(to_utf8(bytes));
    Interpreter file(text, name, machine);
    const PenLevels own = lift_of(machine);
    const PenLevels meant = find_lift(file, machine, parse_lift(stated_lift));
    if (meant.output == PenOutput::extruder || !draws_alike(file, meant, own)) {
        warnings.push_back(
            {fmt::format("on {}, {}; {} was written for another pen, so it is plotted as a drawing",
                         machine.name, own.describe(), printable(name))});
        return std::nullopt;
    }

    const Box reach = machine.travel.to_device()(machine.travel.bed());
    std::map<std::string, std::size_t> notes;
    while (const Step* step = file.next()) {
        if (const auto line = std::max(file.foreign_axis(), file.extruder_axis())) {
            file.reject(fmt::format("line {} moves an axis other than X, Y and Z", *line),
                        std::string(convert_instead));
        }
        if (step->kind == Step::Kind::command) check_command(file, *step, machine);
        check_reach(file, *step, reach);
        note_oddities(file, *step, machine, notes);
    }
    for (const auto& [note, line] : notes) {
        warnings.push_back({fmt::format("{}:{}: {}", printable(name), line, note)});
    }
    Program program{without_comments(text)};
    program.bytes.insert(program.bytes.find('\n'), own.as_comment());
    return program;
}

}  // namespace plotline::machines::gcode
