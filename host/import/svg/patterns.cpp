#include "host/import/svg/patterns.hpp"

#include <cmath>

#include "common/base/text.hpp"
#include "host/import/svg/templates.hpp"

namespace plotline::svg {
namespace {

bool has_area(const Tile& tile) {
    return tile.size.x > 0 && tile.size.y > 0 &&
           std::isnormal(tile.to_page.determinant() * tile.size.x * tile.size.y);
}

/// One period of a <hatchpath>. Without data it is a straight line; without a move it goes on from
/// where the period before it ended.
std::vector<Contour> hatch_period(std::string_view data, std::size_t most_segments) {
    if (data.empty()) return {{polyline({{0, 0}, {0, 1}})}};
    if (data[0] == 'M' || data[0] == 'm') return parse_path_data(data, most_segments).contours;
    const auto from = [&](double x) {
        return parse_path_data("M" + decimal(x, 6) + " 0" + std::string(data), most_segments)
            .contours;
    };
    const std::vector<Contour> first = from(0);
    return first.empty() ? first : from(finish(first.back().path).x);
}

}  // namespace

const Element* Patterns::pattern_of(const PaintValue& paint) const {
    const Element* server = document.resolve(paint.server);
    const bool repeats =
        server != nullptr && (server->tag == Tag::pattern || server->tag == Tag::hatch);
    return repeats ? server : nullptr;
}

bool Patterns::paint(const std::vector<Contour>& contours, const Element& element,
                     const Style& style, const Canvas& canvas) {
    if (pattern_of(style.fill) == nullptr && pattern_of(style.stroke) == nullptr) return false;
    for (const bool stroke : {style.stroke_first, !style.stroke_first}) {
        Style part = style;
        (stroke ? part.fill : part.stroke) = {};
        if (paint_tiles(contours, element, part, canvas)) continue;
        builder.add_plain(contours, element, part, canvas);
    }
    return true;
}

bool Patterns::paint_tiles(const std::vector<Contour>& contours, const Element& element,
                           const Style& style, const Canvas& canvas) {
    const bool stroked = !style.stroke.is_none();
    const PaintValue& value = stroked ? style.stroke : style.fill;
    if (pattern_of(value) == nullptr || segments > limits::pattern_segments) return false;
    Canvas inside = canvas;
    inside.opacity *= stroked ? style.stroke_opacity : style.fill_opacity;
    const Element* server = references.follow(value.server, element);
    if (server == nullptr || inside.opacity == 0) return true;

    Style opaque = style;
    (stroked ? opaque.stroke : opaque.fill) = {{white, Paint::opaque}};
    opaque.fill_opacity = opaque.stroke_opacity = 1;
    Clip area{.within = canvas.clip};
    builder.add_plain(contours, element, opaque, canvas.offscreen(area.shapes, canvas.map));
    if (area.shapes.empty()) return true;
    // A pattern would break a thin line into specks.
    const bool too_thin = stroked && drawing.stroke_width_of(area.shapes[0]) < hairline;

    const References::Visit visit(references, *server);
    const std::size_t segments_left = builder.segments_left();
    const double before = segments;
    const std::vector<Tile> tiles = server->tag == Tag::hatch
                                        ? hatch_tiles(*server, bounds(contours), inside)
                                        : pattern_tiles(*server, bounds(contours), inside);
    if (tiles.empty()) return !value.paint.visible();  // A colour may be given to fall back on.
    std::vector<Tiling> tilings;
    tilings.reserve(tiles.size());
    double planned = 0;
    bool fits = !too_thin;
    for (const Tile& tile : tiles) {
        const Tiling& tiling = tilings.emplace_back(tile, area.shapes, element, builder, drawing);
        planned += tiling.segments();
        fits = fits && !tiling.has_too_many_tiles();
    }
    segments = before + static_cast<double>(segments_left - builder.segments_left());
    if (const std::optional<Paint> plain = tilings[0].plain_paint()) {
        (stroked ? opaque.stroke : opaque.fill) = {*plain};
        inside.opacity = 1;  // The tile's paint is faded already.
        builder.add_plain(contours, element, opaque, inside);
        return true;
    }
    if (!(fits && segments + planned <= limits::pattern_segments)) return false;
    segments += planned;
    inside.clip = builder.add_clip(std::move(area));
    for (Tiling& tiling : tilings) tiling.paint(inside);
    return true;
}

std::vector<Tile> Patterns::pattern_tiles(const Element& pattern, const Box& box, Canvas canvas) {
    const Templates source(document, pattern);
    const Element* content = source.with_children();
    if (content == nullptr) return {};
    const Style& style = cascade.style_in_place(*content, canvas.page->units);
    const bool by_box = source.text("patternUnits") != "userSpaceOnUse";
    LengthContext units = canvas.units_for(style);
    if (by_box) units.viewport = {1, 1};
    const Affine scale = by_box ? unit_square_to(box) : Affine{};
    const Affine placed = parse_transform(source.text("patternTransform")).value_or(Affine{});
    std::vector<Tile> tiles(1);
    Tile& tile = tiles[0];
    tile.to_page =
        canvas.map * placed * Affine::translation(scale(source.point("x", "y", units, report)));
    tile.size = scale.vector(source.point("width", "height", units, report));
    if (!has_area(tile)) return {};

    canvas.map = tile.to_page;
    if (const std::optional<Box> view_box = view_box_of(document, source.with("viewBox"))) {
        if (view_box->width() <= 0 || view_box->height() <= 0) return {};
        canvas.map = canvas.map * fit(*view_box, tile.size, source.text("preserveAspectRatio"));
    } else if (source.text("patternContentUnits") == "objectBoundingBox") {
        canvas.map = canvas.map * Affine::scaling(box.width(), box.height());
    }
    paint_children(*content, style, canvas.tile(tile.shapes));
    return tiles;
}

/// Each <hatchpath> has a period of its own, and so a tile of its own.
std::vector<Tile> Patterns::hatch_tiles(const Element& hatch, const Box& box, Canvas canvas) {
    const Templates source(document, hatch);
    const Element* content = source.with_children();
    if (content == nullptr) return {};
    const bool by_box = source.text("hatchUnits") != "userSpaceOnUse";
    LengthContext units = canvas.page->units;
    units.viewport = by_box ? Point{1, 1} : canvas.viewport;
    const Affine scale = by_box ? unit_square_to(box) : Affine{};
    const Affine strips = canvas.map *
                          parse_transform(source.text("transform")).value_or(Affine{}) *
                          Affine::translation(scale(source.point("x", "y", units, report))) *
                          Affine::rotation(parse_angle(source.text("rotate")).value_or(0));
    const double pitch = scale.vector(source.point("pitch", "pitch", units, report)).x;
    const Point stretch =
        source.text("hatchContentUnits") == "objectBoundingBox" ? box.size() : Point{1, 1};
    std::vector<Tile> tiles;
    for (const Element* line = document.first_child(*content); line != nullptr;
         line = document.next_sibling(*line)) {
        references.count_copy(*line);
        if (line->tag != Tag::hatch_path) continue;
        Style style = cascade.style_in_place(*line, canvas.page->units);
        style.fill = {};
        const Geometry geometry{document, report, *line, units};
        std::vector<Contour> period =
            hatch_period(trim(geometry.text("d")), builder.segments_left());
        if (period.empty() || !style.displayed) continue;
        Tile tile{strips, {pitch, finish(period.back().path).y * stretch.y}, {}, false};
        if (!has_area(tile)) continue;
        canvas.map = strips * Affine::scaling(stretch.x, stretch.y) *
                     Affine::translation({geometry.length("offset", Axis::x).value_or(0), 0});
        builder.add(std::move(period), *line, style, canvas.tile(tile.shapes));
        tiles.push_back(std::move(tile));
    }
    return tiles;
}

}  // namespace plotline::svg
