// Reads PDF and Illustrator files through poppler. docs/reference/pdf.md says what is supported.
#pragma once

#include <string>

#include "host/import/svg/svg.hpp"

namespace plotline::read {

/// One page, at its true size and as a viewer turns it. Throws InputError if poppler is missing,
/// or the file is locked, damaged, past a limit or only a picture.
[[nodiscard]] Drawing pdf(std::string bytes, const std::string& name, const SvgOptions& options);

}  // namespace plotline::read
