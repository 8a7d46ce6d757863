// Scales, as people write them.
#pragma once

#include <string_view>

namespace plotline::place {

/// From "0.5", "50%" or "1:2", which all halve a drawing. Throws UsageError.
[[nodiscard]] double parse_scale(std::string_view text);

}  // namespace plotline::place
