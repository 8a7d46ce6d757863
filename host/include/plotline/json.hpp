// What a job will do, as `--json` prints it. Only this header needs nlohmann/json.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "plotline/prepare.hpp"

namespace plotline {

/// The keys are listed in docs/reference/commands.md.
[[nodiscard]] nlohmann::ordered_json to_json(const Prepared& prepared);
[[nodiscard]] nlohmann::ordered_json to_json(const Machine& machine);

/// Bed coordinates as [left, bottom, right, top] from the lower left corner of the sheet.
[[nodiscard]] nlohmann::ordered_json bounds_on_sheet(const Box& box, const Plot& plot);

/// To the thousandth, which is all that any figure here is good for.
[[nodiscard]] double rounded(double value);

}  // namespace plotline
