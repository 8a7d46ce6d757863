// Reads an element's lengths, and the outline of a basic shape, in user units.
#pragma once

#include "host/import/svg/css.hpp"
#include "host/import/svg/document.hpp"
#include "host/import/svg/path_data.hpp"

namespace plotline::svg {

struct Geometry {
    const Document& document;
    Report& report;
    const Element& element;
    LengthContext units;
    std::span<const Declaration> css;  ///< A shape's lengths may be here too.

    [[nodiscard]] std::string_view text(std::string_view name) const;

    /// Nothing if it is missing, or, with a warning, invalid.
    [[nodiscard]] std::optional<double> length(std::string_view name, Axis axis) const;
    [[nodiscard]] Point point(std::string_view x, std::string_view y, Point fallback = {}) const {
        return {length(x, Axis::x).value_or(fallback.x), length(y, Axis::y).value_or(fallback.y)};
    }
};

/// Stops once it has more than `most_segments`.
[[nodiscard]] Figure figure_of(const Geometry& shape, std::size_t most_segments);

}  // namespace plotline::svg
