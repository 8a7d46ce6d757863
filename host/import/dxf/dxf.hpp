// Reads DXF as CAD programs save it. docs/reference/dxf.md says what is supported.
#pragma once

#include <string>

#include "host/import/svg/svg.hpp"

namespace plotline::read {

/// The model from above, or a layout if `options.page` asks for one. `bytes` may be text or binary;
/// `name` is for messages. Opens no file but `options.font`.
/// Throws InputError for what is not DXF, is malformed or is past a limit.
[[nodiscard]] Drawing dxf(std::string bytes, const std::string& name,
                          const SvgOptions& options = {});

}  // namespace plotline::read
