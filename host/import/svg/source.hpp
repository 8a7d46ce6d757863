// From a file's bytes to the text of its XML.
#pragma once

#include <string>

#include "host/import/svg/report.hpp"

namespace plotline::svg {

/// Unpacked, in UTF-8, with LF line ends. Throws InputError if the bytes are some other kind of
/// file, and says which.
[[nodiscard]] std::string xml_text(std::string bytes, Report& report);

}  // namespace plotline::svg
