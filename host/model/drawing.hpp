// A picture as a viewer shows it: the value that passes from a reader to ink.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "common/base/error.hpp"
#include "common/geometry/path.hpp"
#include "host/model/paint.hpp"

namespace plotline {

/// A path that may also be closed: it then has a join where it would have had two ends.
struct Contour {
    Path path;
    bool closed = false;
};

enum class FillRule : std::uint8_t { nonzero, evenodd };

/// All that shapes a stroke but its width. Lengths are in the shape's own units.
struct LineStyle {
    enum class Cap : std::uint8_t { butt, round, square };
    enum class Join : std::uint8_t { miter, clipped_miter, round, bevel };

    Affine units;  ///< Takes the shape's own units to the page's. It does not translate.
    Cap cap = Cap::butt;
    Join join = Join::miter;
    double miter_limit = 4;
    std::vector<double> dashes;  ///< Dash, gap, dash, gap... with a positive sum; or none.
    double dash_offset = 0;

    /// False if the dashes touch, or there are none.
    [[nodiscard]] bool has_gaps() const;

    friend bool operator==(const LineStyle&, const LineStyle&) = default;
};

/// A place in one of a drawing's lists. A million shapes must stay small, so they share by index.
using Index = std::uint32_t;
inline constexpr Index no_index = UINT32_MAX;

struct Shape {
    Index first_contour = 0;
    Index contour_count = 0;
    Paint fill;
    Paint stroke;
    float stroke_width = 0;  ///< In the units of the line style.
    Index line_style = no_index;
    Index clip = no_index;
    Index layer = no_index;
    FillRule fill_rule = FillRule::nonzero;
    bool stroke_first = false;  ///< The fill is painted over the stroke.
};

/// The part of the page in which shapes show. It starts empty; then, in order, white paint adds to
/// it and black paint takes away.
struct Clip {
    std::vector<Shape> shapes;
    Index within = no_index;  ///< Another clip that applies as well.
};

struct Layer {
    std::string name;
    Index parent = no_index;
    bool hidden = false;        ///< Switched off in the file, so it has no shapes.
    bool skipped = false;       ///< Its name, or a parent's, starts with "%".
    bool pause_before = false;  ///< Its name starts with "!".
};

/// Millimetres from the page's top left corner, X right and Y down. Every number is finite.
struct Drawing {
    std::string name;  ///< Of the file, for messages.
    Point page;        ///< Width and height.
    Color background = white;
    std::vector<Shape> shapes;  ///< In paint order.
    std::vector<Contour> contours;
    std::vector<LineStyle> line_styles;
    std::vector<Clip> clips;
    std::vector<Layer> layers;  ///< In paint order, each before its sublayers.
    Warnings warnings;
    std::size_t page_count = 1;  ///< Of the file. A drawing is one of its pages.

    [[nodiscard]] std::span<const Contour> contours_of(const Shape& shape) const {
        return std::span(contours).subspan(shape.first_contour, shape.contour_count);
    }
    [[nodiscard]] std::span<Contour> contours_of(const Shape& shape) {
        return std::span(contours).subspan(shape.first_contour, shape.contour_count);
    }

    /// The width of a shape's stroke on the page, in the direction in which it is widest.
    [[nodiscard]] double stroke_width_of(const Shape& shape) const;
};

[[nodiscard]] Box bounds(std::span<const Contour> contours);

}  // namespace plotline
