// How user units map to a viewport, and the root's viewport to the page.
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

/// The program that saved the file, where that changes its meaning.
enum class Producer { unknown, inkscape, old_inkscape, illustrator, coreldraw };

[[nodiscard]] Producer producer_of(const Document& document);

struct Page {
    std::optional<double> width, height;  ///< In millimetres, unless the file does not say.
    Affine user_to_page;
    double pixel = 0;  ///< In millimetres.
    LengthContext units;
};

/// Notes in `report` what had to be guessed.
[[nodiscard]] Page page_of(const Document& document, std::optional<double> dpi, double font_size,
                           Report& report);

}  // namespace plotline::svg
