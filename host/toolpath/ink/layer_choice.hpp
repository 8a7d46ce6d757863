// Finds the layers that the user means.
#pragma once

#include "host/model/drawing.hpp"

namespace plotline::ink {

/// For each of the drawing's layers, whether it is plotted. Each of `typed` is a name, a number, or
/// a list of them with commas. Throws UsageError for an unknown layer.
[[nodiscard]] std::vector<bool> choose_layers(const Drawing& drawing,
                                              const std::vector<std::string>& typed,
                                              const std::vector<std::string>& skipped);

/// Says which layers are left out when none is named.
void warn_of_skipped_layers(const Drawing& drawing, Warnings& warnings);

}  // namespace plotline::ink
