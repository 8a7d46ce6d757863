// Refuses plots that do not fit, and works out what would.
#include <fmt/core.h>

#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "host/toolpath/place/paper.hpp"
#include "host/toolpath/place/place.hpp"

namespace plotline::place {
namespace {

/// Far below any machine's step, and far above rounding.
constexpr double rounding_slack = 4e-4;

bool fits(Point size, Point room) {
    return size.x <= room.x + rounding_slack && size.y <= room.y + rounding_slack;
}

std::string size_of(Point size) {
    return format_size(size.x, size.y);
}

std::string paper_within(Point room) {
    for (const Paper& paper : named_papers()) {
        const Point lying{paper.size.y, paper.size.x};
        if (room.x >= room.y && fits(lying, room)) {
            return fmt::format("--paper {} --landscape", paper.name);
        }
        if (fits(paper.size, room) && room.x < room.y) return fmt::format("--paper {}", paper.name);
    }
    return fmt::format("--paper {}x{}mm", std::floor(room.x), std::floor(room.y));
}

std::string overhang(const Box& ink, const Box& room) {
    const auto [distance, side] = std::max({
        std::pair{room.min.x - ink.min.x, std::string_view("left")},
        std::pair{ink.max.x - room.max.x, std::string_view("right")},
        std::pair{room.min.y - ink.min.y, std::string_view("lower")},
        std::pair{ink.max.y - room.max.y, std::string_view("upper")},
    });
    return fmt::format("{} mm past the {} edge", decimal(distance, distance < 1 ? 4 : 1), side);
}

}  // namespace

void check_travel(const Plot& plot, const Machine& machine, const std::string& name) {
    const Box ink = bounds(plot);
    if (machine.travel.bed().grown(rounding_slack).contains(ink)) return;
    const Point reach = machine.travel.size;
    const std::string shrink = fmt::format("to shrink it: {} --fit", paper_within(reach));
    const bool fits_turned =
        fits({plot.sheet.height(), plot.sheet.width()}, reach) && !fits(plot.sheet.size(), reach);
    const std::string turn = fits_turned ? "to turn it: --rotate 90; " : "";
    if (!fits(ink.size(), reach)) {
        throw InputError(fmt::format("{} is {}, but {} reaches {}", name, size_of(ink.size()),
                                     machine.name, size_of(reach)),
                         turn + shrink);
    }
    throw InputError(
        fmt::format("{} is {} and lies {} of the {} that {} reaches", name, size_of(ink.size()),
                    overhang(ink, machine.travel.bed()), size_of(reach), machine.name),
        fmt::format("{}to move it: --paper {}x{}mm --center, or --offset X,Y; {}", turn,
                    std::floor(reach.x), std::floor(reach.y), shrink));
}

void check_sheet(const Plot& plot, const Options& options, const std::string& name,
                 Warnings& warnings) {
    const Box ink = bounds(plot);
    if (plot.sheet.grown(rounding_slack).contains(ink)) return;
    const std::string cause =
        fmt::format("{} is {} and lies {} of its sheet, which is {}", name, size_of(ink.size()),
                    overhang(ink, plot.sheet), size_of(plot.sheet.size()));
    if (!options.paper) return warnings.push_back({cause});
    throw InputError(cause, fits(ink.size(), plot.sheet.size())
                                ? "to move it: --center, or --offset X,Y"
                                : "to shrink it: --fit");
}

}  // namespace plotline::place
