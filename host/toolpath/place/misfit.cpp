#include "host/toolpath/place/misfit.hpp"

#include <fmt/core.h>

#include <cmath>

#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "common/geometry/common_part.hpp"
#include "host/toolpath/place/paper.hpp"
#include "host/toolpath/place/placement.hpp"

namespace plotline::place {
namespace {

using Settings = std::vector<Suggestion::Setting>;

/// Far below any machine's step, and far above rounding.
constexpr double rounding_slack = 4e-4;

bool fits(Point size, Point room) {
    return size.x <= room.x + rounding_slack && size.y <= room.y + rounding_slack;
}

bool lies_in(const Box& room, const Box& ink) {
    return room.grown(rounding_slack).contains(ink);
}

std::string size_of(Point size) {
    return format_size(size.x, size.y);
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

std::string past_travel(const Box& ink, const Machine& machine, const std::string& name) {
    const Point reach = machine.travel.reach().size();
    if (!fits(ink.size(), reach)) {
        return fmt::format("{} is {}, but {} reaches {}", name, size_of(ink.size()), machine.name,
                           size_of(reach));
    }
    return fmt::format("{} is {} and lies {} of the {} that {} reaches", name, size_of(ink.size()),
                       overhang(ink, machine.travel.reach()), size_of(reach), machine.name);
}

std::string past_sheet(const Box& ink, const Box& sheet, const std::string& name) {
    return fmt::format("{} is {} and lies {} of its sheet, which is {}", name, size_of(ink.size()),
                       overhang(ink, sheet), size_of(sheet.size()));
}

Settings paper_within(Point room) {
    for (const Paper& paper : named_papers()) {
        const Suggestion::Setting named{"paper", std::string(paper.name)};
        if (room.x >= room.y && fits({paper.size.y, paper.size.x}, room)) {
            return {named, {"landscape"}};
        }
        if (room.x < room.y && fits(paper.size, room)) return {named};
    }
    return {{"paper", fmt::format("{}x{}mm", std::floor(room.x), std::floor(room.y))}};
}

/// The roundest number from `low` to `high`, and of those the nearest to `wanted`.
std::string round_number_in(double low, double high, double wanted) {
    for (const double steps : {1.0, 10.0, 100.0, 1000.0}) {
        const double first = std::ceil((low - rounding_slack / 2) * steps);
        const double last = std::floor((high + rounding_slack / 2) * steps);
        if (first > last) continue;
        return decimal(std::clamp(std::round(wanted * steps), first, last) / steps, 3);
    }
    return decimal((low + high) / 2, 4);
}

/// Where a plot would lie with some options, and where it may.
struct Trial {
    Box ink;
    Box room;
    Point offset;  ///< That of the options.
    Point way;     ///< In which an offset moves it.

    [[nodiscard]] bool in_place() const { return lies_in(room, ink); }
    [[nodiscard]] bool can_move() const { return fits(ink.size(), room.size()); }

    /// The offset that brings it into the room by the shortest way.
    [[nodiscard]] Suggestion::Setting move() const {
        const auto along = [&](double Point::*axis) {
            const double least = room.min.*axis - ink.min.*axis;
            const double most = room.max.*axis - ink.max.*axis;
            const double now = offset.*axis;
            if (least <= rounding_slack && most >= -rounding_slack) return decimal(now, 4);
            return way.*axis > 0 ? round_number_in(now + least, now + most, now)
                                 : round_number_in(now - most, now - least, now);
        };
        return {"offset", along(&Point::x) + ',' + along(&Point::y)};
    }
};

Trial try_out(const Plot& whole, const Options& options, const Travel& travel) {
    const Placement placement = placement_of(whole, options, travel);
    return {placement.bounds_of(whole),
            options.paper ? common_part(travel.reach(), placement.sheet) : travel.reach(),
            options.offset, travel.inwards()};
}

std::optional<Suggestion> by_turning(const Plot& whole, Options options, const Travel& travel,
                                     bool may_move) {
    options.rotate = std::fmod(options.rotate + 90, 360);
    Settings settings{{"rotate", decimal(options.rotate, 4)}};
    const Box sheet = placement_of(whole, options, travel).sheet;
    if (options.paper && !options.landscape && !lies_in(travel.reach(), sheet) &&
        sheet.height() > sheet.width()) {
        options.landscape = true;
        settings.push_back({"landscape"});
    }
    const Trial turned = try_out(whole, options, travel);
    if (!turned.in_place()) {
        if (!may_move || !turned.can_move()) return std::nullopt;
        settings.push_back(turned.move());
    }
    return Suggestion{"turn it", std::move(settings)};
}

Suggestion by_shrinking(const Options& options, const Box& sheet, const Travel& travel) {
    const bool keeps_paper = options.paper && lies_in(travel.reach(), sheet);
    Settings settings = keeps_paper ? Settings{} : paper_within(travel.reach().size());
    settings.push_back({"fit"});
    if (options.offset != Point{}) settings.push_back({"offset", "0,0"});
    if (!keeps_paper && options.sheet_offset != Point{}) {
        settings.push_back({"sheet-offset", "0,0"});
    }
    return {"shrink it", std::move(settings)};
}

Suggestion by_tiling(const Options& options, const Box& sheet, const Travel& travel) {
    const bool keeps_paper = options.paper && lies_in(travel.reach(), sheet);
    Settings settings = keeps_paper ? Settings{} : paper_within(travel.reach().size());
    settings.push_back({"tile"});
    return {"spread it over sheets", std::move(settings)};
}

std::vector<Suggestion> ways_to_fit(const Plot& whole, const Options& options,
                                    const Travel& travel) {
    const Trial now = try_out(whole, options, travel);
    // What was chosen is no part of the whole, such as a "%" layer.
    if (now.in_place()) return {{"place the chosen layers alone", {{"place-alone"}}}};
    std::vector<Suggestion> ways;
    Options unmoved = options;
    unmoved.sheet_offset = {};
    if (try_out(whole, unmoved, travel).in_place()) {
        ways.push_back({"put the sheet back", {{"sheet-offset", "0,0"}}});
    }
    if (now.can_move()) ways.push_back({"move it", {now.move()}});
    // A turn that only happens to bring the lines into the room is no help.
    const Box sheet = placement_of(whole, options, travel).sheet;
    if (!now.can_move() || !lies_in(travel.reach(), sheet)) {
        if (auto turn = by_turning(whole, options, travel, !now.can_move())) {
            ways.push_back(std::move(*turn));
        }
    }
    if (now.can_move()) return ways;
    ways.push_back(by_shrinking(options, sheet, travel));
    if (!options.fit) ways.push_back(by_tiling(options, sheet, travel));
    return ways;
}

}  // namespace

SheetPlace sheet_of_commands(const Travel& travel) {
    return {travel.origin, {travel.origin.x / travel.size.x, travel.origin.y / travel.size.y}};
}

Options for_commands(Options options, const Travel& travel) {
    options.anchor = sheet_of_commands(travel).anchor;
    options.auto_rotate = false;
    return options;
}

std::optional<Warning> travel_misfit(const Box& ink, const Machine& machine,
                                     const std::string& name) {
    Travel travel = machine.travel;
    travel.sheet = sheet_of_commands(travel);
    if (lies_in(travel.reach(), ink)) return std::nullopt;
    return Warning{past_travel(ink, machine, name), Warning::Kind::note,
                   ways_to_fit(stand_in(travel.bed(), ink), for_commands({}, travel), travel)};
}

std::optional<Warning> misfit(const Box& ink, const Box& sheet, const Plot& whole,
                              const Options& options, const Machine& machine,
                              const std::string& name) {
    const bool reached = lies_in(machine.travel.reach(), ink);
    if (reached && (!options.paper || lies_in(sheet, ink))) return std::nullopt;
    return Warning{reached ? past_sheet(ink, sheet, name) : past_travel(ink, machine, name),
                   Warning::Kind::note, ways_to_fit(whole, options, machine.travel)};
}

InputError refusal(const Warning& misfit) {
    return InputError(misfit.text, misfit.remedy());
}

void check_travel(const Plot& plot, const Machine& machine, const std::string& name) {
    if (const auto fault = travel_misfit(bounds(plot), machine, name)) throw refusal(*fault);
}

void check_sheet(const Plot& plot, const Options& options, const std::string& name,
                 Warnings& warnings) {
    const Box ink = bounds(plot);
    if (lies_in(plot.sheet, ink)) return;
    Suggestion way = fits(ink.size(), plot.sheet.size()) ? Suggestion{"move it", {{"center"}}}
                                                         : Suggestion{"shrink it", {{"fit"}}};
    if (options.offset != Point{}) way.settings.push_back({"offset", "0,0"});
    Warning fault{past_sheet(ink, plot.sheet, name), Warning::Kind::note, {std::move(way)}};
    if (options.paper) throw refusal(fault);
    warnings.push_back(std::move(fault));
}

}  // namespace plotline::place
