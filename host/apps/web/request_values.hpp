// Reads the values that several requests share. Each throws UsageError for one that is impossible.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>

#include "host/model/job.hpp"

namespace plotline::web {

[[nodiscard]] double number_at(const nlohmann::json& body, const char* key, double usual,
                               double low, double high);

/// The sheet and the place on it that `from` names, if the body has that key.
[[nodiscard]] std::optional<Checkpoint> place_to_start(const nlohmann::json& body, const Job& job);

}  // namespace plotline::web
