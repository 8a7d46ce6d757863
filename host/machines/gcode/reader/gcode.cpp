#include "host/machines/gcode/family.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <utility>

#include "common/base/encoding.hpp"
#include "common/base/text.hpp"
#include "host/machines/gcode/reader/edge.hpp"
#include "host/machines/gcode/reader/lift.hpp"

namespace plotline::machines::gcode {
namespace {

/// From "2: #ff0000 red".
std::optional<Pen> pen_in_comment(std::string_view comment) {
    constexpr std::size_t hex_digits = 6;
    const std::size_t hash = comment.find(": #");
    if (hash == std::string_view::npos) return std::nullopt;
    const std::string_view hex = comment.substr(hash + 3, hex_digits);
    unsigned rgb = 0;
    const char* end = std::from_chars(hex.data(), hex.data() + hex.size(), rgb, 16).ptr;
    if (end - hex.data() != hex_digits) return std::nullopt;
    const Color color{static_cast<std::uint8_t>(rgb >> 16U), static_cast<std::uint8_t>(rgb >> 8U),
                      static_cast<std::uint8_t>(rgb)};
    const std::string name = printable(trim(comment.substr(hash + 3 + hex_digits)));
    return Pen{name.empty() ? to_hex(color) : name, color};
}

/// Other tools' files do not say what colour a pen is, so previews just tell them apart.
Pen numbered_pen(std::size_t number) {
    constexpr std::array<Color, 6> colors{
        {{170, 90, 0}, black, {200, 30, 30}, {30, 70, 200}, {20, 140, 60}, {140, 50, 170}}};
    return {fmt::format("pen {}", number), number == 0 ? black : colors.at(number % colors.size())};
}

void begin_pass(Plot& plot, const Interpreter& file) {
    const std::size_t number = file.tool() ? std::abs(*file.tool()) : plot.passes.size() + 1;
    Pass pass{pen_in_comment(file.pen_comment()).value_or(numbered_pen(number))};
    if (!file.layer_comment().empty()) pass.layers = {printable(file.layer_comment())};
    pass.pause_before = !plot.passes.empty() && plot.passes.back().pen == pass.pen;
    plot.passes.push_back(std::move(pass));
}

void note_guesses(const Interpreter& file, const PenLevels& lift, const std::string& name,
                  Warnings& warnings) {
    for (const auto& [guess, first_line] : file.guesses()) {
        warnings.push_back({fmt::format("{}:{}: {}", name, first_line, guess)});
    }
    std::optional<std::size_t> line = file.foreign_axis();
    if (!line && lift.output != PenOutput::extruder) line = file.extruder_axis();
    if (line) {
        warnings.push_back(
            {fmt::format("{}:{}: axes other than X, Y and Z are left out", name, *line),
             Warning::Kind::omission});
    }
}

void bring_within(Plot& plot, const Box& bed) {
    const Box ink = bounds(plot);
    if (bed.contains(ink) || !bed.grown(greatest_overshoot).contains(ink)) return;
    for (Pass& pass : plot.passes) {
        for (Path& stroke : pass.strokes) stroke = brought_within(stroke, bed);
    }
}

}  // namespace

Plot read_plot(std::string_view bytes, const std::string& name, const Machine& machine,
               Warnings& warnings, std::string_view stated_lift) {
    const std::optional<StatedLift> stated = parse_lift(stated_lift);
    const std::string text = with_unix_line_ends(to_utf8(bytes));
    Interpreter file(text, name, machine);
    const PenLevels lift = find_lift(file, machine, stated);
    const Affine to_bed = machine.speaks_gcode() ? machine.travel.to_bed() : Affine{};

    Plot plot{machine.travel.bed()};
    PenFollower pen(lift);
    bool stopped = true;
    bool is_dot = false;
    while (const Step* step = file.next()) {
        stopped = stopped || step->kind == Step::Kind::stop;
        const PenFollower::Effect effect = pen.follow(*step);
        if (effect.begins_stroke) {
            if (std::exchange(stopped, false)) begin_pass(plot, file);
            const Point first = effect.draws ? start(step->path) : finish(step->path);
            plot.passes.back().strokes.push_back(polyline({to_bed(first)}));
            is_dot = true;
        }
        if (!effect.draws) continue;
        std::vector<Segment>& segments = plot.passes.back().strokes.back().segments;
        if (std::exchange(is_dot, false)) segments.clear();
        segments.push_back(transformed(step->path, to_bed));
    }
    if (plot.passes.empty()) {
        throw InputError(
            fmt::format("{} draws nothing: {}", printable(name), lift.describe()),
            "check that it is G-code for a pen plotter; --file-lift says how it lifts its pen");
    }
    bring_within(plot, machine.travel.bed());
    if (!stated && !file.is_by_plotline() && lift.output != PenOutput::own_lines) {
        warnings.push_back({fmt::format("in {}, {}", printable(name), lift.describe())});
    }
    note_guesses(file, lift, printable(name), warnings);
    return plot;
}

}  // namespace plotline::machines::gcode
