#include "host/machines/hpgl/family.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "common/base/cancellation.hpp"
#include "common/base/encoding.hpp"
#include "common/base/text.hpp"
#include "host/machines/hpgl/reader/interpreter.hpp"
#include "host/machines/hpgl/writer/encoding.hpp"

namespace plotline::machines::hpgl {
namespace {

/// HP-GL/2's palette, from pen 1.
constexpr std::array<Color, 7> standard_colors{
    {black, {255, 0, 0}, {0, 255, 0}, {255, 255, 0}, {0, 0, 255}, {255, 0, 255}, {0, 255, 255}}};

Affine file_units_of(const Machine& machine) {
    return machine.family == Family::hpgl ? to_plotter_units(machine)
                                          : Affine::scaling(hpgl_units_per_mm, hpgl_units_per_mm);
}

std::string listed(const std::set<std::string>& names) {
    constexpr std::size_t most_named = 10;
    std::vector<std::string> shown(names.begin(), names.end());
    shown.resize(std::min(shown.size(), most_named));
    return join(shown, ", ") + (shown.size() < names.size() ? " and more" : "");
}

Sheet interpret(std::string_view bytes, const std::string& name, const Machine& machine,
                Warnings& warnings) {
    // Only UTF-16 is decoded: PE uses bytes that are not text.
    const bool wide = bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff");
    const std::string decoded = wide ? to_utf8(bytes) : "";
    if (wide) bytes = decoded;

    Interpreter interpreter(
        {file_units_of(machine)(machine.travel.bed()), machine.hpgl.scaling_points});
    Scanner scanner(bytes);
    for (Instruction instruction; scanner.next(instruction);) {
        cancellation_point();
        try {
            interpreter.obey(instruction);
        } catch (const InputError& error) {
            const auto line = std::count(bytes.begin(), bytes.begin() + instruction.offset, '\n');
            throw InputError(fmt::format("{}:{}: {} at byte {}: {}", name, line + 1,
                                         instruction.name, instruction.offset, error.what()),
                             error.remedy());
        }
    }
    const auto omit = [&](const std::string& text) {
        warnings.push_back({name + ": " + text, Warning::Kind::omission});
    };
    if (!interpreter.unknown.empty()) {
        omit("skipped instructions that plotline does not know: " + listed(interpreter.unknown));
    }
    if (!interpreter.malformed.empty()) {
        omit("skipped impossible parameters of " + listed(interpreter.malformed));
    }
    if (interpreter.sheet.drew_without_pen) omit("skipped what is drawn with no pen, after SP0");
    if (interpreter.guessed_scale) {
        const Point size = machine.hpgl.scaling_points.size() / hpgl_units_per_mm;
        warnings.push_back(
            {fmt::format("{} has SC but no IP, so its size depends on the plotter; "
                         "it was scaled to {:.0f} x {:.0f} mm",
                         name, size.x, size.y)});
    }
    return std::move(interpreter.sheet);
}

Plot plot_of(Sheet& sheet, const Machine& machine) {
    const Affine to_bed = file_units_of(machine).inverse();
    Plot plot{.sheet = machine.travel.bed()};
    int pen = 0;
    for (Stroke& stroke : sheet.strokes) {
        if (std::exchange(pen, stroke.pen) != stroke.pen) {
            const Color standard = standard_colors.at((pen - 1) % standard_colors.size());
            const Color color = sheet.colors.try_emplace(pen, standard).first->second;
            plot.passes.push_back({.pen = {fmt::format("pen {}", pen), color}});
        }
        transform(stroke.path, to_bed);
        plot.passes.back().strokes.push_back(std::move(stroke.path));
    }
    return plot;
}

void check_travel(const Sheet& sheet, const std::string& name, const Machine& machine) {
    Box extent;
    for (const Stroke& stroke : sheet.strokes) extent.add(bounds(stroke.path));
    for (const Passthrough& passthrough : sheet.passthroughs) extent.add(passthrough.ink);
    const Affine to_units = file_units_of(machine);
    if (to_units(machine.travel.bed()).grown(0.49).contains(extent)) return;
    extent = to_units.inverse()(extent);
    throw InputError(
        fmt::format("{} draws from {:.1f}, {:.1f} to {:.1f}, {:.1f} mm, but {} reaches {} x {} mm",
                    name, extent.min.x, extent.min.y, extent.max.x, extent.max.y, machine.name,
                    decimal(machine.travel.size.x, 1), decimal(machine.travel.size.y, 1)),
        "to shrink it: --fit");
}

}  // namespace

Plot read_plot(std::string_view bytes, const std::string& name, const Machine& machine,
               Warnings& warnings) {
    Sheet sheet = interpret(bytes, name, machine, warnings);
    const auto warn_of = [&](const char* text, auto&& is_meant) {
        if (std::none_of(sheet.passthroughs.begin(), sheet.passthroughs.end(), is_meant)) return;
        warnings.push_back({name + ": " + text, Warning::Kind::omission});
    };
    warn_of("skipped labels (LB), which only an HP-GL plotter can draw",
            [](const Passthrough& passthrough) { return !passthrough.ink.empty(); });
    warn_of("dashed lines (LT) are drawn solid", [](const Passthrough& passthrough) {
        return passthrough.text.starts_with("LT") && passthrough.text != "LT;";
    });
    return plot_of(sheet, machine);
}

CheckedProgram read_program(std::string_view bytes, const std::string& name, const Machine& machine,
                            Warnings& warnings) {
    Sheet sheet = interpret(bytes, name, machine, warnings);
    check_travel(sheet, name, machine);

    std::string text;
    int pen = 0;
    int highest_pen = 0;
    const auto take_pen = [&](int wanted) {
        if (std::exchange(pen, wanted) == wanted) return;
        highest_pen = std::max(highest_pen, pen);
        text += fmt::format("SP{};\n", (pen - 1) % machine.pen.slots + 1);
    };
    auto passthrough = sheet.passthroughs.begin();
    for (std::size_t index = 0; index <= sheet.strokes.size(); ++index) {
        cancellation_point();
        for (; passthrough != sheet.passthroughs.end() && passthrough->before_stroke == index;
             ++passthrough) {
            if (!passthrough->ink.empty()) take_pen(passthrough->pen);
            text += passthrough->text + '\n';
        }
        if (index == sheet.strokes.size()) break;
        take_pen(sheet.strokes[index].pen);
        append_stroke(text, sheet.strokes[index].path, {}, half_a_unit);
    }
    if (machine.pen.slots > 1 && highest_pen > machine.pen.slots) {
        warnings.push_back({fmt::format(
            "{} uses pen {}, but {} holds {}; pen {} is taken from slot 1, "
            "and so on",
            name, highest_pen, machine.name, machine.pen.slots, machine.pen.slots + 1)});
    }
    return {plot_of(sheet, machine), {std::move(text)}};
}

}  // namespace plotline::machines::hpgl
