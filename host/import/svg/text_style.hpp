// The CSS properties of fonts and text.
#pragma once

#include "host/import/svg/style.hpp"

namespace plotline::svg {

/// Null for any other property.
[[nodiscard]] const Property* text_property_named(std::string_view name);

}  // namespace plotline::svg
