// What a page needs of a drawing, beyond its lines, to let the user change it.
#pragma once

#include <vector>

#include "host/apps/web/json_values.hpp"
#include "plotline/prepare.hpp"

namespace plotline::web {

[[nodiscard]] Json suggestions_json(const std::vector<Suggestion>& suggestions);

/// `placing`, `pens`, `layers` and `warnings`, which are part of the preview.
[[nodiscard]] Json drawing_details_json(const Prepared& prepared);

}  // namespace plotline::web
