// Repeats one painted tile over an area, so that a pen finds no seam between the copies.
#pragma once

#include <map>
#include <optional>
#include <tuple>

#include "host/import/svg/shapes.hpp"

namespace plotline::svg {

/// In millimetres. One line of an ordinary pen is nearer to a stripe this thin than its outline is.
inline constexpr double hairline = 0.5;

struct Tile {
    Affine to_page;  ///< From the tile's own space, in which it starts at the origin.
    Point size;
    std::vector<Shape> shapes;  ///< As painted on the page for this one tile.
    bool cuts = true;           ///< What reaches past its edges does not show.
};

class Tiling {
public:
    /// Plans the copies that cover `area`, which is on the page. `element` is for messages.
    Tiling(const Tile& tile, std::span<const Shape> area, const Element& element,
           ShapeBuilder& builder, Drawing& drawing);

    [[nodiscard]] bool has_too_many_tiles() const { return has_too_many_tiles_; }

    /// About how many the copies will have.
    [[nodiscard]] double segments() const { return segments_; }

    /// The paint, if the tile is all one colour, as in files that came from PDF.
    [[nodiscard]] std::optional<Paint> plain_paint() const { return plain_paint_; }

    /// Adds the copies to the canvas, within its clip.
    void paint(const Canvas& canvas);

private:
    /// A shape of the tile, and the columns and rows in which it is repeated.
    struct Motif {
        Shape shape;
        Box cells;
        Index cut = no_index;  ///< A clip to the tile, if the shape needs one.
        bool merges = false;   ///< It is a fill that may run on into the next tile.
    };

    [[nodiscard]] std::vector<Contour> in_tile_space(const Shape& shape) const;
    [[nodiscard]] double stroke_margin(const Shape& shape) const;
    void plan(const Shape& shape);
    void make_stripe(Motif& motif, const Box& box, Point across);
    [[nodiscard]] Affine swelling() const;
    void repeat(const Motif& motif, const Affine& first, Index within, std::vector<Shape>& into);
    [[nodiscard]] Shape copy(const Shape& shape, const Affine& map, Index within);
    [[nodiscard]] Index copy_clip(Index clip, const Affine& map, Index within);

    const Tile& tile_;
    const Element& element_;
    ShapeBuilder& builder_;
    Drawing& drawing_;
    Affine from_page_;
    Box reach_;  ///< Of the area, in the tile's space.
    std::vector<Motif> motifs_;
    std::map<std::tuple<Index, Index, double, double>, Index> copied_clips_;
    bool has_too_many_tiles_ = false;
    std::optional<Paint> plain_paint_;
    double segments_ = 0;
};

}  // namespace plotline::svg
