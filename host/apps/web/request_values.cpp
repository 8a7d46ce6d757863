#include "host/apps/web/request_values.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/base/error.hpp"

namespace plotline::web {

double number_at(const nlohmann::json& body, const char* key, double usual, double low,
                 double high) {
    const double value = body.value(key, usual);
    if (value >= low && value <= high) return value;
    throw UsageError(fmt::format("\"{}\" cannot be {}", key, value),
                     fmt::format("give a number from {} to {}", low, high));
}

std::optional<Checkpoint> place_to_start(const nlohmann::json& body, const Job& job) {
    if (!body.contains("from")) return std::nullopt;
    const nlohmann::json& from = body.at("from");
    const auto index_at = [&](const char* key, std::size_t count) {
        return static_cast<std::size_t>(number_at(from, key, 0, 0, static_cast<double>(count) - 1));
    };
    Checkpoint place;
    place.sheet = index_at("sheet", job.sheet_count());
    const StrokeIndex strokes(job.plot_on(place.sheet));
    const std::size_t stroke = index_at("stroke", strokes.size());
    const double along = number_at(from, "along_mm", 0, 0, 1e9);
    place.ink_end = {stroke, std::min(along, length(strokes[stroke]))};
    return place;
}

}  // namespace plotline::web
