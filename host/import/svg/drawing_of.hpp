// The way into the SVG reader for formats that another program turns into SVG.
#pragma once

#include "host/import/svg/document.hpp"
#include "host/import/svg/svg.hpp"

namespace plotline::svg {

[[nodiscard]] Drawing drawing_of(const Document& document, const read::SvgOptions& options,
                                 Report& report);

}  // namespace plotline::svg
