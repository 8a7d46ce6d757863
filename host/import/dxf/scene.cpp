#include "host/import/dxf/scene.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/base/text.hpp"
#include "host/import/dxf/colors.hpp"

namespace plotline::dxf {
namespace {

bool refers_to_block(std::string_view type) {
    return type == "INSERT" || type == "ACAD_TABLE" || type.ends_with("DIMENSION");
}

}  // namespace

std::pair<int, int> array_size(const Record& insert) {
    if (insert.type() != "INSERT") return {1, 1};
    const auto count = [&](int code, int spacing_code) {
        return insert.number(spacing_code) == 0 ? 1 : std::max(insert.integer(code), 1);
    };
    return {count(70, 44), count(71, 45)};
}

Scene::Scene(const Document& source, Report& log, Letters font, double line_type_scale)
    : document(source),
      report(log),
      letters(std::move(font)),
      canvas(source.model().size()),
      dash_scale(line_type_scale) {}

LayerEntry& Scene::layer(std::string_view name, LineNumber line) {
    const auto [found, is_new] = layers_.try_emplace(name);
    LayerEntry& layer = found->second;
    if (!is_new) return layer;
    report.check(layers_.size(), limits::names, line);
    layer.name = name;
    layer.record = document.entry("LAYER", name);
    if (const Record* record = layer.record) {
        layer.name = record->name(2);
        layer.color = InheritedColors{}.of(*record);
        layer.line_type = line_type(record->name(6));
        layer.frozen = record->flag(70, 1);
        layer.plots = !layer.frozen && record->integer(62) >= 0 && record->integer(290, 1) != 0;
    }
    layer.plots = layer.plots && !same_name(name, "Defpoints");
    return layer;
}

Index Scene::use(LayerEntry& layer) {
    if (layer.index == no_index) {
        layer.index = canvas.add_layer({.name = printable(document.decode(layer.name)),
                                        .hidden = !layer.plots,
                                        .skipped = layer.name.starts_with('%')});
    }
    return layer.index;
}

const LineType* Scene::line_type(std::string_view name) {
    const Record* record = document.entry("LTYPE", name);
    if (record == nullptr) return nullptr;
    const auto [found, is_new] = line_types_.try_emplace(record);
    LineType& type = found->second;
    if (is_new) {
        const auto is_symbol = [](double kind) { return kind >= 2; };
        type = {record->numbers(49), std::ranges::any_of(record->numbers(74), is_symbol)};
        // A zigzag is nearly all symbols, and without them its line would vanish.
        constexpr double least_ink = 0.2;
        double ink = 0, period = 0;
        for (const double length : type.lengths) {
            ink += std::max(length, 0.0);
            period += std::abs(length);
        }
        if (type.has_symbols && ink < least_ink * period) type.lengths = {period};
    }
    return type.lengths.empty() ? nullptr : &type;
}

void Scene::count(const Entities& entities, double copies) {
    const auto add = [&](std::size_t& total, double more, const Limit& limit, LineNumber line) {
        total +=
            static_cast<std::size_t>(std::min(more * copies, static_cast<double>(limit.most) + 1));
        report.check(total, limit, line);
    };
    for (const Record* entity : entities) {
        const Weight weight = weigh(*entity, 0);
        report.check(weight.depth, limits::depth, entity->line());
        add(used.entities, weight.entities, limits::entities, entity->line());
        add(used.groups, weight.groups, limits::copied_groups, entity->line());
    }
}

Scene::Weight Scene::weigh(const Record& entity, std::size_t depth) {
    Weight weight{1, static_cast<double>(entity.size())};
    for (const Record& part : entity.parts) weight.groups += static_cast<double>(part.size());
    const Block* block = refers_to_block(entity.type()) ? document.block(entity.name(2)) : nullptr;
    if (block == nullptr) return weight;
    report.check(depth + 1, limits::depth, entity.line());
    const Weight inner = weigh(*block, depth + 1);
    const auto [columns, rows] = array_size(entity);
    const double copies = static_cast<double>(columns) * rows;
    return {copies * (1 + inner.entities), copies * (weight.groups + inner.groups),
            inner.depth + 1};
}

Scene::Weight Scene::weigh(const Block& block, std::size_t depth) {
    const auto [found, is_new] = weights_.try_emplace(&block);
    Weight& total = found->second;
    if (total.known) return total;
    if (!is_new) {
        report.refuse(
            block.head->line(),
            fmt::format("the block \"{}\" contains itself", document.decode(block.head->name(2))),
            "mend the drawing in its CAD program, as with AUDIT, and save it again");
    }
    total.groups = static_cast<double>(block.head->size());
    for (const Record* entity : block.entities) {
        const Weight weight = weigh(*entity, depth);
        total.entities += weight.entities;
        total.groups += weight.groups;
        total.depth = std::max(total.depth, weight.depth);
    }
    total.known = true;
    return total;
}

}  // namespace plotline::dxf
