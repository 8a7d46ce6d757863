// The entities that show a block: INSERT, DIMENSION and tables.
#include <cmath>
#include <vector>

#include "host/import/dxf/curves.hpp"
#include "host/import/dxf/entities.hpp"

namespace plotline::dxf {
namespace {

/// Null, with a word in the report, if there is nothing to show.
const Block* block_shown_by(const Painter& painter, std::string_view if_missing) {
    constexpr int external = 4 | 8;
    const Block* block = painter.scene.document.block(painter.fields.name(2));
    if (block == nullptr) {
        painter.omit(if_missing);
    } else if (block->entities.empty() && block->head->flag(70, external)) {
        painter.omit("its block is in another file: bind the reference in the CAD program");
    }
    return block;
}

/// The boundary that XCLIP has given a block, whose own coordinates `map` takes to the canvas.
Path clip_of(const Painter& insert, const Projection& map) {
    const Record* filter =
        insert.scene.document.extension(insert.fields, {"ACAD_FILTER", "SPATIAL"});
    if (filter == nullptr || filter->integer(71) == 0) return {};
    insert.spend(filter->size());
    // Its last numbers are two matrices of 3 by 4. The first leads back into the block.
    constexpr std::size_t matrix_size = 12;
    const std::vector<double> numbers = filter->numbers(40);
    const std::vector<Point> corners = projected(filter->points(10), {});
    if (numbers.size() < 2 * matrix_size || corners.size() < 2) return {};
    const auto m = std::span(numbers).last(2 * matrix_size);
    Box box;
    for (const Point corner : corners) box.add(corner);
    return mapped(corners.size() == 2 ? outline(box) : polygon(corners),
                  map.plane() * Affine{m[0], m[4], m[1], m[5], m[3], m[7]});
}

}  // namespace

void draw_block(const Painter& painter, const Block& block, const Projection& place) {
    Context inner = painter.context;
    inner.world = place.moved(block.head->point(10) * -1);
    painter.scene.report.check(++inner.depth, limits::depth, painter.fields.line());
    for (const Record* entity : block.entities) draw(painter.scene, *entity, inner);
}

void draw_insert(const Painter& painter) {
    const Record& fields = painter.fields;
    const Block* block = block_shown_by(painter, "the file lacks its block");
    const auto factor = [&](int code) {
        return fields.number(code) == 0 ? 1 : fields.number(code);
    };
    const Vector3 scale{factor(41), factor(42), factor(43)};
    const Projection grid = painter.object().moved(fields.point(10)).turned(fields.number(50));
    const auto [columns, rows] = block != nullptr ? array_size(fields) : std::pair(1, 1);
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            const Vector3 step{column * fields.number(44), row * fields.number(45)};
            if (block != nullptr) {
                const Projection place = grid.moved(step).scaled(scale);
                Painter copy = painter;
                copy.clip_to(clip_of(painter, place.moved(block->head->point(10) * -1)));
                draw_block(copy, *block, place);
            }
            // Attributes have been put in their places already, beside the first copy.
            Context beside = painter.context;
            beside.world.origin = beside.world.origin + grid.vector(step);
            for (const Record& attribute : fields.parts) draw(painter.scene, attribute, beside);
        }
    }
}

void draw_table(const Painter& painter) {
    const Block* block = block_shown_by(painter, "the file lacks its block");
    if (block == nullptr) return;
    const Vector3 along = unit_or(painter.fields.point(11), {1, 0, 0});
    const Vector3 normal = unit_or(painter.fields.point(210, z_axis), z_axis);
    draw_block(painter, *block,
               painter.world()
                   .moved(painter.fields.point(10))
                   .along({along, cross(normal, along), normal}));
}

void draw_dimension(const Painter& painter) {
    const Block* block = block_shown_by(
        painter, "the file lacks its lines and text: open it in a CAD program and save it again");
    if (block != nullptr) {
        draw_block(painter, *block, painter.object().moved(painter.fields.point(12)));
    }
}

}  // namespace plotline::dxf
