// What a summary says of a job's sheets.
#pragma once

#include <string>

#include "plotline/json.hpp"

namespace plotline {

/// A poster's, put together. Else what the lines of all the sheets take up on the bed.
[[nodiscard]] Point size_of_lines(const Prepared& prepared);

/// Such as "500 x 380 mm on 4 sheets of 297 x 210 mm".
[[nodiscard]] std::string describe_size(const Prepared& prepared);

/// A line for each distinct sheet, and one on how they follow each other. Nothing for one sheet.
[[nodiscard]] std::string describe_sheets(const Prepared& prepared);

[[nodiscard]] nlohmann::ordered_json sheets_json(const Prepared& prepared);

}  // namespace plotline
