#include "firmware-sim/rig/record.hpp"

#include <fmt/core.h>

#include <array>
#include <map>
#include <ostream>

#include "common/base/error.hpp"
#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "common/picture/picture.hpp"

namespace plotline::sim {
namespace {

void write_traces_as_gcode(std::ostream& out, const std::vector<Trace>& traces) {
    const auto move = [&](std::string_view word, Point to) {
        out << fmt::format("{} X{} Y{}\n", word, decimal(to.x, 4), decimal(to.y, 4));
    };
    out << "G21\nG90\nG0 Z5\n";
    for (const Trace& trace : traces) {
        move("G0", trace.points.front());
        out << "G1 Z0 F3000\n";
        for (const Point point : std::span(trace.points).subspan(1)) move("G1", point);
        out << "G0 Z5\n";
    }
}

/// Of a roll, only the length that has been drawn on.
Box view_of(Box bed, const Box& ink) {
    constexpr double longest_sheet = 4;  // Times its height.
    if (bed.width() > longest_sheet * bed.height()) {
        const double used = ink.empty() ? 0 : ink.max.x + ink.min.x;
        bed.max.x = std::clamp(used, bed.height(), bed.max.x);
    }
    return bed;
}

}  // namespace

void check_record_format(const std::string& format) {
    if (format == "png" || format == "svg" || format == "gcode") return;
    throw UsageError(fmt::format("a record cannot be written as \"{}\"", printable(format)),
                     "end its name in .png, .svg or .gcode");
}

void write_record(std::ostream& out, const std::string& format, const Carriage& carriage,
                  const Box& bed) {
    if (format == "gcode") return write_traces_as_gcode(out, carriage.traces());

    // The plotter cannot know what is in its slots, so each gets a colour of its own.
    constexpr std::array<Color, 6> slot_colors{
        {black, {200, 30, 30}, {20, 130, 60}, {30, 70, 200}, {140, 50, 170}, {220, 130, 0}}};
    std::map<int, std::vector<Path>> strokes_by_slot;
    for (const Trace& trace : carriage.traces()) {
        strokes_by_slot[trace.pen].push_back(polyline(trace.points));
    }
    Picture picture{view_of(bed, carriage.report().ink_bounds)};
    for (const auto& [slot, strokes] : strokes_by_slot) {
        const Color color = slot_colors[std::max(slot - 1, 0) % slot_colors.size()];
        picture.layers.push_back(
            {.name = fmt::format("pen {}", slot), .color = color, .strokes = strokes});
    }
    format == "png" ? write_png(out, picture) : write_svg(out, picture);
}

std::string describe(const Report& report) {
    std::string text =
        fmt::format("The simulated pen drew {} with {}, travelled {}, and took {} s, with {}.\n",
                    format_length(report.draw_mm), counted(report.lifts, "lift"),
                    format_length(report.travel_mm), decimal(report.seconds, 1),
                    counted(report.underruns, "underrun"));
    for (const std::string& limit : report.breaches) text += "Limit exceeded: " + limit + ".\n";
    return text;
}

}  // namespace plotline::sim
