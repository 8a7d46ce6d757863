// How the API writes the values that its views share.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "common/base/error.hpp"
#include "common/geometry/point.hpp"
#include "plotline/json.hpp"

namespace plotline::web {

using Json = nlohmann::ordered_json;

inline std::string as_text(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

inline Json json_of(Point point) {
    return {rounded(point.x), rounded(point.y)};
}

inline Json json_of(const Box& box) {
    return {rounded(box.min.x), rounded(box.min.y), rounded(box.max.x), rounded(box.max.y)};
}

inline Json json_of(const std::optional<Error>& problem) {
    if (!problem) return nullptr;
    return {{"error", problem->what()}, {"remedy", problem->remedy()}};
}

inline Json or_null(const std::optional<std::string>& text) {
    return text ? Json(*text) : Json();
}

}  // namespace plotline::web
