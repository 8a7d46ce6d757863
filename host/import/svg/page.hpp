// The size of the page, and where on it the drawing lies.
#pragma once

#include "host/import/svg/producer.hpp"
#include "host/import/svg/style.hpp"
#include "host/import/svg/svg.hpp"

namespace plotline::svg {

struct Page {
    std::optional<double> width, height;  ///< In millimetres, unless the file does not say.
    Affine user_to_page;
    double pixel = 0;  ///< In millimetres.
    LengthContext units;
    Producer producer = Producer::unknown;
};

/// The root's viewport. Notes in `report` what had to be guessed.
[[nodiscard]] Page page_of(const Document& document, const Style& root_style,
                           const read::SvgOptions& options, Report& report);

/// Gives a painted drawing its page, and moves it there: one of Inkscape's pages if the file has
/// several, or else the root's viewport, whose open sides reach as far as the shapes do.
void put_on_page(Drawing& drawing, const Document& document, const Page& page,
                 const read::SvgOptions& options, Report& report);

}  // namespace plotline::svg
