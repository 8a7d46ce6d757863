#include "plotline/json.hpp"
#include "plotline/output.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "plotline/operator.hpp"

namespace plotline {
namespace {

using Json = nlohmann::ordered_json;

/// All that one pen draws, in however many passes.
struct PenTotal {
    Pass label;  ///< Without strokes.
    std::size_t strokes = 0;
    double drawn = 0;
};

std::vector<PenTotal> totals_by_pen(const Plot& plot) {
    std::vector<PenTotal> totals;
    for (const Pen& pen : pens_of(plot)) {
        PenTotal& total = totals.emplace_back(PenTotal{{pen}});
        std::vector<std::string>& layers = total.label.layers;
        for (const Pass& pass : plot.passes) {
            if (pass.pen != pen) continue;
            total.strokes += pass.strokes.size();
            total.drawn += length(pass.strokes);
            for (const std::string& layer : pass.layers) {
                if (std::find(layers.begin(), layers.end(), layer) != layers.end()) continue;
                layers.push_back(printable(layer));
            }
        }
    }
    return totals;
}

/// From the origin, through every stroke, to where the job ends.
double travel_of(const Job& job) {
    if (job.plot.passes.empty()) return 0;
    const Point origin = job.machine.travel.origin;
    const Point last = finish(job.plot.passes.back().strokes.back());
    return travel_length(job.plot, origin) - distance(last, origin) +
           distance(last, job.machine.park_at_end().value_or(last));
}

}  // namespace

double rounded(double value) {
    return std::round(value * 1000) / 1000 + 0.0;
}

std::string describe(const Prepared& prepared) {
    const Job& job = prepared.job;
    const Box ink = bounds(job.plot);
    const std::vector<PenTotal> pens = totals_by_pen(job.plot);
    std::string text =
        fmt::format("{}: {} on a sheet of {}, for {}\n  {} in {} with {}, {} of travel, about {}\n",
                    job.name, format_size(ink.width(), ink.height()),
                    format_size(job.plot.sheet.width(), job.plot.sheet.height()), job.machine.name,
                    format_length(draw_length(job.plot)), counted(stroke_count(job.plot), "stroke"),
                    counted(pens.size(), "pen"), format_length(travel_of(job)),
                    format_duration(prepared.timeline.total));
    if (prepared.doubled_length >= 0.05) {
        text +=
            fmt::format("  {} of doubled line is drawn only once (--keep-overlaps draws it all)\n",
                        format_length(prepared.doubled_length));
    }
    if (job.program) text += "  the file's own commands are sent\n";
    for (std::size_t i = 0; i < pens.size(); ++i) {
        text += fmt::format("  {}. {}: {}\n", i + 1, describe_pen(pens[i].label),
                            format_length(pens[i].drawn));
    }
    return text;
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
    const Box ink = bounds(job.plot);
    const std::vector<PenTotal> pens = totals_by_pen(job.plot);
    Json json{
        {"name", job.name},
        {"machine", job.machine.name},
        {"size_mm", {rounded(ink.width()), rounded(ink.height())}},
        {"sheet_mm", {rounded(job.plot.sheet.width()), rounded(job.plot.sheet.height())}},
        {"bounds_mm", bounds_on_sheet(ink, job.plot)},
        {"fits", prepared.fits},
        {"page_count", prepared.page_count},
        {"draw_mm", rounded(draw_length(job.plot))},
        {"travel_mm", rounded(travel_of(job))},
        {"doubled_mm", rounded(prepared.doubled_length)},
        {"strokes", stroke_count(job.plot)},
        {"pens", pens.size()},
        {"seconds", rounded(prepared.timeline.total)},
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
