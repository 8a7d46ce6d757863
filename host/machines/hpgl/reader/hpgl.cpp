#include "host/machines/hpgl/family.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "common/base/cancellation.hpp"
#include "common/base/encoding.hpp"
#include "common/base/length.hpp"
#include "common/base/progress.hpp"
#include "common/base/text.hpp"
#include "host/machines/hpgl/program.hpp"
#include "host/machines/hpgl/reader/interpreter.hpp"
#include "host/machines/hpgl/writer/encoding.hpp"
#include "host/model/pages.hpp"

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

Interpreter follow(std::string_view bytes, const std::string& name, const Frame& frame,
                   const Sheet& blank) {
    // Only UTF-16 is decoded: PE uses bytes that are not text.
    const bool wide = bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff");
    const std::string decoded = wide ? to_utf8(bytes) : "";
    if (wide) bytes = decoded;

    Interpreter interpreter(frame);
    interpreter.sheet = blank;
    Scanner scanner(bytes);
    for (Instruction instruction; scanner.next(instruction);) {
        ProgressStage::reach(instruction.offset, bytes.size());
        try {
            interpreter.obey(instruction);
        } catch (const InputError& error) {
            const auto line = std::count(bytes.begin(), bytes.begin() + instruction.offset, '\n');
            throw InputError(fmt::format("{}:{}: {} at byte {}: {}", name, line + 1,
                                         instruction.name, instruction.offset, error.what()),
                             error.remedy());
        }
    }
    return interpreter;
}

/// Instruments size their letters as a share of the sheet, which they do not name. One that keeps
/// to a small sheet was written for it, and on a large one its words would run into each other.
Interpreter interpret(std::string_view bytes, const std::string& name, const Machine& machine,
                      const Sheet& blank) {
    constexpr Box small_sheet{{0, 0}, {11'040, 7962}};  // A4 or letter.
    constexpr Box small_points{{250, 279}, {10'250, 7479}};
    const Box limits = file_units_of(machine)(machine.travel.bed());
    const Box& points = machine.hpgl.scaling_points;
    Interpreter first = follow(bytes, name, {limits, points}, blank);
    if (first.guessed_letter_size && !first.guessed_scale && small_sheet.contains(first.visited) &&
        !small_sheet.contains(points)) {
        return follow(bytes, name, {limits, small_points}, blank);
    }
    return first;
}

Sheet read_page(std::string_view bytes, const std::string& name, const Machine& machine,
                Warnings& warnings, Pages& pages, Sheet blank) {
    blank.wanted_page = pages.wanted.value_or(1) - 1;
    Interpreter interpreter = interpret(bytes, name, machine, blank);
    pages.count = std::max<std::size_t>(interpreter.sheet.page_count(), 1);
    (void)choose_page(pages.wanted, pages.count, name, warnings);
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
    if (const std::size_t count = interpreter.sheet.lacking_letters; count > 0) {
        omit(fmt::format("skipped {} that the built-in font lacks", counted(count, "letter")));
    }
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

/// `whole` is the same page, unclipped.
void warn_of_clipping(const Sheet& clipped, const Sheet& whole, const std::string& name,
                      const Machine& machine, Warnings& warnings) {
    Box extent;
    double lost = 0;
    for (const Stroke& stroke : whole.strokes) {
        extent.add(bounds(stroke.path));
        lost += length(stroke.path);
    }
    const Affine to_units = file_units_of(machine);
    if (to_units(machine.travel.bed()).grown(half_a_unit).contains(extent)) return;
    for (const Stroke& stroke : clipped.strokes) lost -= length(stroke.path);
    extent = to_units.inverse()(extent);
    const Point travel = machine.travel.size;
    Warning warning{
        fmt::format("{} draws from {:.1f}, {:.1f} to {:.1f}, {:.1f} mm, but {} reaches {} x {} mm, "
                    "so {} of line is clipped",
                    name, extent.min.x, extent.min.y, extent.max.x, extent.max.y, machine.name,
                    decimal(travel.x, 1), decimal(travel.y, 1),
                    format_length(std::max(lost, 0.0) / machine.motors.steps_per_mm.x)),
        Warning::Kind::omission};
    const bool would_fit = extent.width() <= travel.x && extent.height() <= travel.y;
    warning.suggestions.push_back(would_fit ? Suggestion{"move it", {{"center", ""}}}
                                            : Suggestion{"shrink it", {{"fit", ""}}});
    warnings.push_back(std::move(warning));
}

}  // namespace

Plot read_plot(std::string_view bytes, const std::string& name, const Machine& machine,
               Warnings& warnings, Pages* pages) {
    Pages first;
    Sheet sheet = read_page(bytes, name, machine, warnings, pages ? *pages : first, {});
    return plot_of(sheet, machine);
}

CheckedProgram read_program(std::string_view bytes, const std::string& name, const Machine& machine,
                            Warnings& warnings, Pages* pages) {
    Pages first;
    Sheet blank;
    blank.hard_limits = file_units_of(machine)(machine.travel.bed());
    blank.plotter_has_letters = machine.hpgl.answers;  // Cutters do neither.
    Sheet sheet =
        read_page(bytes, name, machine, warnings, pages ? *pages : first, std::move(blank));
    if (sheet.passed_hard_limits) {
        Sheet unlimited;
        unlimited.wanted_page = sheet.wanted_page;
        Sheet whole = interpret(bytes, name, machine, unlimited).sheet;
        if (sheet.strokes.empty()) return {plot_of(whole, machine)};
        warn_of_clipping(sheet, whole, name, machine, warnings);
    }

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
            if (const auto strokes = passthrough->label_strokes) {
                take_pen(passthrough->pen);
                text += fmt::format("{}{};\n", label_strokes_mark, *strokes);
            }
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
    return {plot_of(sheet, machine), Program{std::move(text)}};
}

}  // namespace plotline::machines::hpgl
