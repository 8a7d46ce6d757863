// How large a unit of the model is.
#pragma once

#include "host/import/dxf/document.hpp"
#include "host/import/svg/svg.hpp"

namespace plotline::dxf {

/// In millimetres. A guess is noted in the report.
[[nodiscard]] double model_unit(const Document& document, const read::SvgOptions& options,
                                Report& report);

/// True if the file's other settings are those of a drawing in inches.
[[nodiscard]] bool seems_imperial(const Document& document);

}  // namespace plotline::dxf
