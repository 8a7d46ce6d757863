// How user units map to a viewport, and the root's viewport to the page.
#pragma once

#include "host/read/svg/document.hpp"
#include "host/read/svg/values.hpp"

namespace plotline::svg {

/// Nothing if there is none, or it is invalid. It may have no area: then nothing shows.
[[nodiscard]] std::optional<Box> view_box_of(const Document& document, const Element& element);

/// Puts `view_box` into a viewport of `size` at the origin, as preserveAspectRatio says.
[[nodiscard]] Affine fit(const Box& view_box, Point size, std::string_view aspect);

/// The point that a transform-origin names, where percentages are of `box`.
[[nodiscard]] Point transform_origin(std::string_view text, const Box& box, Ruler ruler);

/// The program that saved the file, where that changes its meaning.
enum class Producer { unknown, inkscape, old_inkscape, illustrator, coreldraw };

[[nodiscard]] Producer producer_of(const Document& document);

struct Page {
    std::optional<double> width, height;  ///< In millimetres, unless the file does not say.
    Affine user_to_page;
    double pixel = 0;  ///< In millimetres.
    Ruler ruler;
};

/// Notes in `report` what had to be guessed.
[[nodiscard]] Page page_of(const Document& document, std::optional<double> dpi, double font_size,
                           Report& report);

}  // namespace plotline::svg
