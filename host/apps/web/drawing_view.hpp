// What a page needs of a drawing, beyond its lines, to let the user change it.
#pragma once

#include <vector>

#include "host/apps/web/json_values.hpp"
#include "plotline/prepare.hpp"

namespace plotline::web {

[[nodiscard]] Json suggestions_json(const std::vector<Suggestion>& suggestions);

/// When things happen on one of the job's distinct sheets.
[[nodiscard]] const Timeline& timeline_on(const Prepared& prepared, std::size_t sheet);

/// The parts of the preview that tell of the whole job, whichever sheet is in view.
[[nodiscard]] Json drawing_details_json(const Prepared& prepared);

}  // namespace plotline::web
