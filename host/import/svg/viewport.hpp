// How user units map to a viewport, and to an element's own box.
#pragma once

#include <functional>

#include "host/import/svg/document.hpp"
#include "host/import/svg/style.hpp"

namespace plotline::svg {

/// Nothing if there is none, or it is invalid. It may have no area: then nothing shows.
[[nodiscard]] std::optional<Box> view_box_of(const Document& document, const Element& element);

/// Puts `view_box` into a viewport of `size` at the origin, as preserveAspectRatio says.
[[nodiscard]] Affine fit(const Box& view_box, Point size, std::string_view aspect);

/// An element's bounding box, which is measured only if it is needed.
using LazyBox = std::function<Box()>;

/// The style's transform, which it must have, about its transform-origin.
[[nodiscard]] Affine transform_of(const Style& style, LengthContext units, const LazyBox& own_box);

/// A place such as "left 20%", in a box of the size `units.viewport`. By default its centre.
[[nodiscard]] Point position_in(std::span<const std::string_view> terms,
                                const LengthContext& units);

/// What the units "objectBoundingBox" mean.
[[nodiscard]] Affine unit_square_to(const Box& box);

}  // namespace plotline::svg
