#include "host/toolpath/ink/occlusion.hpp"

#include "common/base/cancellation.hpp"
#include "host/toolpath/ink/occlusion_grid.hpp"

namespace plotline::ink {

Occlusion::Occlusion(const Drawing& drawing, const Selection& selection, const Options& options,
                     Areas& areas)
    : drawing_(drawing), options_(options), areas_(areas), hidden_(drawing.shapes.size()) {
    OcclusionGrid grid(areas.window());
    std::vector<BoxTree::Item> items;
    std::size_t batch_size = 16;
    const auto end_batch = [&] {
        batches_.push_back({occluders_[items.front().id].shape, BoxTree(items)});
        items.clear();
        batch_size *= 2;
    };
    for (std::size_t index = drawing.shapes.size(); index-- > selection.first_shape();) {
        cancellation_point();
        const Shape& shape = drawing.shapes[index];
        const Box reach =
            reach_of(drawing, shape, shape.stroke.visible() ? PaintKind::stroke : PaintKind::fill);
        // What is off the page is left for the tracer to find, and to tell of.
        hidden_[index] = areas.window().contains(reach) && grid.covers(reach);
        if (hidden_[index]) continue;
        for (const PaintKind kind : paint_order(shape)) {
            if (!selection.hides(shape, kind)) continue;
            if (!options.hide && !selection.looks_like_paper(paint_of(shape, kind))) continue;
            const Box box = reach_of(drawing, shape, kind);
            if (box.width() == 0 || box.height() == 0) continue;
            items.push_back({box, static_cast<Index>(occluders_.size())});
            occluders_.push_back({index, kind, nullptr});
            if (kind == PaintKind::fill) grid.add(region_of(occluders_.back()));
        }
        if (items.size() >= batch_size) end_batch();
    }
    if (!items.empty()) end_batch();
}

bool Occlusion::covers(const Occluder& occluder, std::size_t shape, PaintKind kind) const {
    if (occluder.shape < shape) return false;
    const Shape& upper = drawing_.shapes[occluder.shape];
    if (occluder.shape == shape) {
        return options_.wide_strokes && occluder.kind != kind && paint_order(upper)[0] == kind;
    }
    // A stroke that is drawn as a thin line would wipe out its like, and leave nothing in its
    // place.
    return occluder.kind == PaintKind::fill || options_.wide_strokes ||
           upper.stroke.color != paint_of(drawing_.shapes[shape], kind).color;
}

const Region& Occlusion::region_of(Occluder& occluder) {
    if (!occluder.region) {
        occluder.region = std::make_unique<Region>(
            areas_.clipped(drawing_.shapes[occluder.shape], occluder.kind), areas_.precision());
    }
    return *occluder.region;
}

template <typename Visit, typename Finish>
void Occlusion::search(const Box& left, std::size_t shape, PaintKind kind, Visit visit,
                       Finish after_batch) {
    for (const Batch& batch : batches_) {
        if (batch.last_shape < shape || left.empty()) return;
        batch.tree.search([&](const Box& box) { return box.touches(left); },
                          [&](Index index) {
                              Occluder& occluder = occluders_[index];
                              if (covers(occluder, shape, kind)) visit(region_of(occluder));
                          });
        after_batch();
    }
}

void Occlusion::hide(std::vector<Path>& lines, std::size_t shape, PaintKind kind) {
    std::vector<Path> shown;
    for (Path& line : lines) {
        cancellation_point();
        Box left = bounds(line);
        std::vector<Path> pieces;
        pieces.push_back(std::move(line));
        search(
            left, shape, kind,
            [&](const Region& region) {
                if (region.remove(Region::Side::inside, pieces)) left = bounds(pieces);
            },
            [] {});
        for (Path& piece : pieces) shown.push_back(std::move(piece));
    }
    lines = std::move(shown);
}

void Occlusion::hide(Polygons& area, std::size_t shape, PaintKind kind) {
    Box left = box_of(area);
    Polygons taken;
    search(
        left, shape, kind,
        [&](const Region& region) {
            const Region::Side side = region.side_of(left);
            if (side == Region::Side::inside) {
                area.clear();
                left = {};
            } else if (side == Region::Side::edge) {
                taken.insert(taken.end(), region.polygons().begin(), region.polygons().end());
            }
        },
        [&] {
            if (!taken.empty() && !area.empty()) area = subtract(area, taken);
            taken.clear();
            left = box_of(area);
        });
}

}  // namespace plotline::ink
