#include "host/import/svg/tiling.hpp"

#include <algorithm>
#include <cmath>

#include "common/geometry/common_part.hpp"
#include "host/import/svg/path_data.hpp"

namespace plotline::svg {
namespace {

constexpr Paint clip_paint{white, Paint::opaque};

/// Of a tile's side: programs round a shape that is meant to end at the edge.
constexpr double edge_slack = 4e-4;

/// True for one upright rectangle, or one upright line.
bool fills_its_box(std::span<const Contour> contours, const Box& box) {
    if (contours.size() != 1) return false;
    double twice_area = 0;
    const Point origin = start(contours[0].path);
    for (const Segment& segment : contours[0].path.segments) {
        if (!std::holds_alternative<Line>(segment)) return false;
        twice_area += cross(start(segment) - origin, finish(segment) - origin);
    }
    return std::abs(std::abs(twice_area) / 2 - box.width() * box.height()) <=
           1e-9 * dot(box.size(), box.size());
}

}  // namespace

Tiling::Tiling(const Tile& tile, std::span<const Shape> area, const Element& element,
               ShapeBuilder& builder, Drawing& drawing)
    : tile_(tile),
      element_(element),
      builder_(builder),
      drawing_(drawing),
      from_page_(tile.to_page.inverse()) {
    for (const Shape& shape : area) {
        reach_.add(bounds(in_tile_space(shape)).grown(stroke_margin(shape)));
    }
    for (const Shape& shape : tile.shapes) plan(shape);
}

std::vector<Contour> Tiling::in_tile_space(const Shape& shape) const {
    const std::span<const Contour> on_page = drawing_.contours_of(shape);
    std::vector<Contour> contours(on_page.begin(), on_page.end());
    for (Contour& contour : contours) transform(contour.path, from_page_);
    return contours;
}

/// A whole width, which leaves room for most miters.
double Tiling::stroke_margin(const Shape& shape) const {
    if (!shape.stroke.visible()) return 0;
    return shape.stroke_width *
           (from_page_ * drawing_.line_styles[shape.line_style].units).largest_scale();
}

void Tiling::plan(const Shape& shape) {
    const std::vector<Contour> contours = in_tile_space(shape);
    const Box box = bounds(contours);
    const Box painted = box.grown(stroke_margin(shape));
    const Point slack = tile_.size * edge_slack;
    const Box inside{slack, tile_.size - slack};
    if (tile_.cuts && !painted.touches(inside)) return;
    Box cell{{}, tile_.size};
    const Box shown = tile_.cuts ? common_part(painted, cell) : painted;
    Motif motif{shape,
                {{std::ceil((reach_.min.x - shown.max.x) / tile_.size.x),
                  std::ceil((reach_.min.y - shown.max.y) / tile_.size.y)},
                 {std::floor((reach_.max.x - shown.min.x) / tile_.size.x),
                  std::floor((reach_.max.y - shown.min.y) / tile_.size.y)}}};
    if (motif.cells.empty()) return;
    const bool stroked = shape.stroke.visible();
    motif.merges = !stroked && !inside.contains(box);

    // A bar or a line that crosses the whole tile becomes one stripe across the whole area.
    const bool is_line = box.width() < slack.x || box.height() < slack.y;
    const bool is_plain = shape.clip == no_index && stroked == is_line &&
                          !(stroked && drawing_.line_styles[shape.line_style].has_gaps()) &&
                          fills_its_box(contours, box);
    Box stripe = stroked ? box : shown;
    Point across{1, 1};
    for (double Point::*axis : {&Point::x, &Point::y}) {
        if (!is_plain || box.min.*axis > inside.min.*axis || box.max.*axis < inside.max.*axis) {
            continue;
        }
        stripe.min.*axis = cell.min.*axis = reach_.min.*axis - tile_.size.*axis;
        stripe.max.*axis = cell.max.*axis = reach_.max.*axis + tile_.size.*axis;
        motif.cells.min.*axis = motif.cells.max.*axis = across.*axis = 0;
    }
    const bool is_stripe = across != Point{1, 1};
    if (is_stripe) make_stripe(motif, stripe, across);
    if (tile_.cuts && (stroked || !is_stripe) && !cell.contains(painted)) {
        motif.cut = builder_.add_clip(cell, element_, {.map = tile_.to_page});
    }

    const double copies = (motif.cells.width() + 1) * (motif.cells.height() + 1);
    std::size_t each = motif.cut == no_index ? 0 : 4;
    for (const Contour& contour : contours) each += contour.path.segments.size();
    if (!(copies <= (motif.merges ? limits::merged_tiles : limits::tiles))) {
        has_too_many_tiles_ = true;
    }
    const bool is_all = across == Point{} && (motifs_.empty() || shape.fill.alpha == Paint::opaque);
    plain_paint_ = is_all ? std::optional(shape.fill) : std::nullopt;
    segments_ += copies * static_cast<double>(each);
    motifs_.push_back(motif);
}

/// `across` is the unit vector along which stripes repeat, or zero if one covers everything.
void Tiling::make_stripe(Motif& motif, const Box& box, Point across) {
    Shape& shape = motif.shape;
    const Affine& map = tile_.to_page;
    const double width = dot(box.size(), across);
    const bool is_thin = width > 0 && width * std::abs(map.determinant()) <
                                          hairline * norm(map.vector(perpendicular(across)));
    if (!shape.stroke.visible() && !is_thin) {
        return builder_.place(shape, {rectangle(box, {})}, map, element_);
    }
    if (!shape.stroke.visible()) {
        shape.stroke = shape.fill;
        shape.stroke_width = static_cast<float>(width);
        shape.line_style = static_cast<Index>(drawing_.line_styles.size());
        drawing_.line_styles.push_back({{map.a, map.b, map.c, map.d, 0, 0}});
    }
    shape.fill = {};
    motif.merges = false;
    const Point half = across * (width / 2);
    builder_.place(shape, {{polyline({box.min + half, box.max - half})}}, map, element_);
}

/// Fills that meet at a tile's edge must overlap a little, or rounding would leave a crack: ours,
/// or that of whoever drew the tile.
Affine Tiling::swelling() const {
    const auto factor = [&](Point half_side) {
        constexpr double share = 1e-3;
        constexpr double least = 0.001;
        constexpr double most = 0.03;
        const double half = norm(tile_.to_page.vector(half_side));
        return 1 + std::clamp(half * share, least, most) / half;
    };
    const Point middle = tile_.size / 2;
    return tile_.to_page * Affine::translation(middle) *
           Affine::scaling(factor({middle.x, 0}), factor({0, middle.y})) *
           Affine::translation(-middle) * from_page_;
}

void Tiling::paint(const Canvas& canvas) {
    const std::size_t first_added = canvas.shapes->size();
    for (auto motif = motifs_.begin(); motif != motifs_.end();) {
        if (!motif->merges) {
            repeat(*motif++, {}, canvas.clip, *canvas.shapes);
            continue;
        }
        // A clip is the union of its shapes: paint shows through it as one area, with one outline.
        Shape sheet{.fill = motif->shape.fill};
        Clip stencil{.within = canvas.clip};
        for (; motif != motifs_.end() && motif->shape.fill == sheet.fill &&
               !motif->shape.stroke.visible();
             ++motif) {
            if (motif->merges) {
                repeat(*motif, swelling(), no_index, stencil.shapes);
            } else {
                repeat(*motif, {}, canvas.clip, *canvas.shapes);
            }
        }
        for (Shape& piece : stencil.shapes) piece.fill = clip_paint;
        sheet.clip = builder_.add_clip(std::move(stencil));
        builder_.place(sheet, {rectangle(reach_.grown(norm(reach_.size()) / 10), {})},
                       tile_.to_page, element_);
        canvas.shapes->push_back(sheet);
    }
    for (Shape& shape : std::span(*canvas.shapes).subspan(first_added)) shape.layer = canvas.layer;
}

void Tiling::repeat(const Motif& motif, const Affine& first, Index within,
                    std::vector<Shape>& into) {
    const auto rows = static_cast<int>(motif.cells.height());
    const auto columns = static_cast<int>(motif.cells.width());
    for (int row = 0; row <= rows; ++row) {
        for (int column = 0; column <= columns; ++column) {
            const Point corner{(motif.cells.min.x + column) * tile_.size.x,
                               (motif.cells.min.y + row) * tile_.size.y};
            const Affine map = Affine::translation(tile_.to_page.vector(corner)) * first;
            into.push_back(copy(motif.shape, map, copy_clip(motif.cut, map, within)));
        }
    }
}

Shape Tiling::copy(const Shape& shape, const Affine& map, Index within) {
    Shape moved = builder_.copy(shape, map, element_);
    moved.clip = copy_clip(shape.clip, map, within);
    return moved;
}

Index Tiling::copy_clip(Index clip, const Affine& map, Index within) {
    if (clip == no_index) return within;
    const auto [known, is_new] = copied_clips_.try_emplace({clip, within, map.e, map.f});
    if (!is_new) return known->second;
    Clip moved = drawing_.clips[clip];
    moved.within = copy_clip(moved.within, map, within);
    for (Shape& shape : moved.shapes) shape = copy(shape, map, no_index);
    return known->second = builder_.add_clip(std::move(moved));
}

}  // namespace plotline::svg
