#include "plotline/json.hpp"
#include "plotline/output.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "host/machines/families.hpp"
#include "host/machines/itinerary.hpp"
#include "host/pipeline/sheet_summary.hpp"
#include "plotline/operator.hpp"

namespace plotline {
namespace {

using Json = nlohmann::ordered_json;

/// All that one pen draws, in however many passes.
struct PenTotal {
    Pass label;  ///< Without strokes.
    std::size_t strokes = 0;
    double drawn = 0;
    int slot = 0;  ///< Zero unless the machine changes pens by itself.
};

std::vector<PenTotal> totals_by_pen(const Job& job) {
    const bool has_slots = (job.machine.changer.fitted() || job.machine.pen.slots > 1) &&
                           !machines::is_led_by_its_file(job);
    std::vector<PenTotal> totals;
    for (std::size_t sheet = 0; sheet < job.distinct_sheets(); ++sheet) {
        const std::vector<Slot> slots = slots_on(job, sheet);
        auto slot = slots.begin();
        for (const Pass& pass : job.plot_on(sheet).passes) {
            auto total = std::ranges::find_if(
                totals, [&](const PenTotal& known) { return known.label.pen == pass.pen; });
            if (total == totals.end()) total = totals.insert(total, PenTotal{{pass.pen}});
            const int number = (slot++)->number;
            if (has_slots) total->slot = number;
            total->strokes += pass.strokes.size() * job.series.copies;
            total->drawn += length(pass.strokes) * static_cast<double>(job.series.copies);
            std::vector<std::string>& layers = total->label.layers;
            for (const std::string& layer : pass.layers) {
                if (std::find(layers.begin(), layers.end(), layer) != layers.end()) continue;
                layers.push_back(printable(layer));
            }
        }
    }
    return totals;
}

PenTotal total_of(const std::vector<PenTotal>& pens) {
    PenTotal all;
    for (const PenTotal& pen : pens) {
        all.strokes += pen.strokes;
        all.drawn += pen.drawn;
    }
    return all;
}

/// From the origin, through every stroke, to where the job ends.
double travel_of(const Job& job) {
    const Point origin = job.machine.travel.origin;
    double travel = 0;
    for (std::size_t sheet = 0; sheet < job.distinct_sheets(); ++sheet) {
        const Plot& plot = job.plot_on(sheet);
        if (plot.passes.empty()) continue;
        const Point last = finish(plot.passes.back().strokes.back());
        travel += travel_length(plot, origin) - distance(last, origin) +
                  distance(last, job.machine.park_at_end().value_or(last));
        if (!machines::is_led_by_its_file(job)) travel += machines::Itinerary(job, sheet).detours();
    }
    return travel * static_cast<double>(job.series.copies);
}

}  // namespace

double rounded(double value) {
    return std::round(value * 1000) / 1000 + 0.0;
}

std::string describe(const Prepared& prepared) {
    const Job& job = prepared.job;
    const std::vector<PenTotal> pens = totals_by_pen(job);
    std::string text =
        fmt::format("{}: {}, for {}\n  {} in {} with {}, {} of travel, about {}\n", job.name,
                    describe_size(prepared), job.machine.name, format_length(total_of(pens).drawn),
                    counted(total_of(pens).strokes, "stroke"), counted(pens.size(), "pen"),
                    format_length(travel_of(job)), format_duration(prepared.timeline.total));
    if (prepared.doubled_length >= 0.05) {
        text +=
            fmt::format("  {} of doubled line is drawn only once (--keep-overlaps draws it all)\n",
                        format_length(prepared.doubled_length));
    }
    if (job.program) text += "  the file's own commands are sent\n";
    for (std::size_t i = 0; i < pens.size(); ++i) {
        text += fmt::format("  {}. {}: {}{}\n", i + 1, describe_pen(pens[i].label),
                            format_length(pens[i].drawn),
                            pens[i].slot > 0 ? fmt::format(", from slot {}", pens[i].slot) : "");
    }
    return text + describe_sheets(prepared);
}

std::string describe_layers(const Prepared& prepared) {
    std::string text;
    for (const LayerUse& layer : prepared.layers) {
        text += fmt::format("  layer \"{}\"{}\n", layer.name, layer.plotted ? "" : ": not plotted");
    }
    return text;
}

Json bounds_on_sheet(const Box& box, const Plot& plot) {
    if (box.empty()) return nullptr;
    const Point low = box.min - plot.sheet.min;
    const Point high = box.max - plot.sheet.min;
    return {rounded(low.x), rounded(low.y), rounded(high.x), rounded(high.y)};
}

Json to_json(const Machine& machine) {
    return {{"name", machine.name},
            {"family", name_of(machine.family)},
            {"travel_mm", {rounded(machine.travel.size.x), rounded(machine.travel.size.y)}},
            {"description", machine.description}};
}

Json to_json(const Prepared& prepared) {
    const Job& job = prepared.job;
    const Box ink = bounds(job);
    const Point size = size_of_lines(prepared);
    const std::vector<PenTotal> pens = totals_by_pen(job);
    Json json{
        {"name", job.name},
        {"machine", job.machine.name},
        {"size_mm", {rounded(size.x), rounded(size.y)}},
        {"sheet_mm", {rounded(job.plot.sheet.width()), rounded(job.plot.sheet.height())}},
        {"bounds_mm", bounds_on_sheet(ink, job.plot)},
        {"fits", prepared.fits},
        {"page_count", prepared.page_count},
        {"draw_mm", rounded(total_of(pens).drawn)},
        {"travel_mm", rounded(travel_of(job))},
        {"doubled_mm", rounded(prepared.doubled_length)},
        {"strokes", total_of(pens).strokes},
        {"pens", pens.size()},
        {"seconds", rounded(prepared.timeline.total)},
        {"copies", job.series.copies},
        {"sheet_count", job.sheet_count()},
        {"sheets", sheets_json(prepared)},
        {"pen_list", Json::array()},
        {"layers", Json::array()},
        {"warnings", Json::array()},
    };
    for (const PenTotal& total : pens) {
        json["pen_list"].push_back({{"name", printable(total.label.pen.name)},
                                    {"color", to_hex(total.label.pen.color)},
                                    {"width_mm", rounded(total.label.pen.width)},
                                    {"layers", total.label.layers},
                                    {"strokes", total.strokes},
                                    {"draw_mm", rounded(total.drawn)}});
        if (total.slot > 0) json["pen_list"].back()["slot"] = total.slot;
    }
    for (const LayerUse& layer : prepared.layers) {
        json["layers"].push_back({{"name", layer.name}, {"plotted", layer.plotted}});
    }
    for (const Warning& warning : prepared.warnings) {
        json["warnings"].push_back(printable(warning.message()));
    }
    return json;
}

}  // namespace plotline
