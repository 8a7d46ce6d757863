#include "host/apps/web/drawing_view.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "common/base/text.hpp"
#include "host/job/rack_task.hpp"
#include "plotline/output.hpp"

namespace plotline::web {
namespace {

/// Not rounded, because the page works out new options from these.
Json exact_json(Point point) {
    return {point.x, point.y};
}

Json placing_json(const Prepared& prepared) {
    if (!prepared.placing) return nullptr;
    const auto& [options, page, map, one_sheet] = *prepared.placing;
    return {{"one_sheet", one_sheet && prepared.sheets_on_roll <= 1},
            {"page_mm", exact_json(page.size())},
            {"page_centre", exact_json(map(page.centre()))},
            {"scale", std::hypot(map.a, map.b)},
            {"rotate", options.rotate},
            {"mirror", options.mirror},
            {"margin", options.margin},
            {"offset", exact_json(options.offset)},
            {"sheet_offset", exact_json(options.sheet_offset)},
            {"anchor", exact_json(options.anchor)},
            {"inwards", exact_json(prepared.job.machine.travel.inwards())}};
}

/// The entry of the pass's pen, which is added if it is new, with the pass's layers noted in it.
Json& entry_for(const Pass& pass, bool plotted, Json& pens) {
    const Json name = printable(pass.pen.name);
    auto entry = std::find_if(pens.begin(), pens.end(),
                              [&](const Json& pen) { return pen.at("name") == name; });
    if (entry == pens.end()) {
        entry = pens.insert(entry, Json{{"name", name},
                                        {"color", to_hex(pass.pen.color)},
                                        {"width_mm", pass.pen.width},
                                        {"plotted", plotted},
                                        {"seconds", 0.0},
                                        {"layers", Json::array()}});
    }
    Json& layers = entry->at("layers");
    for (const std::string& layer : pass.layers) {
        const Json text = printable(layer);
        if (std::find(layers.begin(), layers.end(), text) == layers.end()) layers.push_back(text);
    }
    return *entry;
}

Json timed_pens_json(const Prepared& prepared) {
    Json pens = Json::array();
    const Job& job = prepared.job;
    for (std::size_t sheet = 0; sheet < job.distinct_sheets(); ++sheet) {
        std::size_t strokes = 0;
        double begins = 0;
        for (const Pass& pass : job.plot_on(sheet).passes) {
            strokes += pass.strokes.size();
            const double ends = timeline_on(prepared, sheet).stroke_ends.at(strokes - 1);
            Json& seconds = entry_for(pass, true, pens).at("seconds");
            seconds =
                seconds.get<double>() + (ends - begins) * static_cast<double>(job.series.copies);
            begins = ends;
        }
    }
    for (const Pass& pass : prepared.skipped) entry_for(pass, false, pens);
    return pens;
}

Json layout_json(const Prepared& prepared) {
    Json sheets = Json::array();
    for (const auto& [map, frame] : layout_of(prepared.job)) {
        const std::size_t sheet = sheets.size();
        sheets.push_back({{"name", printable(prepared.job.plot_on(sheet).label.name)},
                          {"frame", json_of(frame)},
                          {"map", {map.a, map.b, map.c, map.d, map.e, map.f}},
                          {"seconds", rounded(timeline_on(prepared, sheet).total)}});
    }
    return sheets;
}

}  // namespace

const Timeline& timeline_on(const Prepared& prepared, std::size_t sheet) {
    return prepared.timeline.sheets.empty() ? prepared.timeline
                                            : prepared.timeline.sheets.at(sheet);
}

Json suggestions_json(const std::vector<Suggestion>& suggestions) {
    Json all = Json::array();
    for (const Suggestion& suggestion : suggestions) {
        Json options = Json::array();
        for (const auto& [name, value] : suggestion.settings) {
            options.push_back({{"name", name}, {"value", value}});
        }
        all.push_back({{"action", suggestion.action}, {"options", options}});
    }
    return all;
}

Json drawing_details_json(const Prepared& prepared) {
    const Box reach = prepared.job.machine.travel.reach();
    Json json{{"reach", {reach.min.x, reach.min.y, reach.max.x, reach.max.y}},
              {"placing", placing_json(prepared)},
              {"layout", layout_json(prepared)},
              {"pens", timed_pens_json(prepared)},
              {"layers", Json::array()},
              {"warnings", Json::array()}};
    const std::optional<std::string> rack_task = job::rack_task(prepared.job);
    json["rack_task"] = rack_task ? Json(*rack_task) : Json();
    for (const LayerUse& layer : prepared.layers) {
        json["layers"].push_back({{"name", layer.name},
                                  {"plotted", layer.plotted},
                                  {"empty", layer.empty},
                                  {"parent", layer.parent ? Json(*layer.parent) : Json()}});
    }
    for (const Warning& warning : prepared.warnings) {
        json["warnings"].push_back({{"text", printable(warning.text)},
                                    {"omission", warning.kind == Warning::Kind::omission},
                                    {"suggestions", suggestions_json(warning.suggestions)}});
    }
    return json;
}

}  // namespace plotline::web
