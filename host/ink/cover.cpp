#include "host/ink/cover.hpp"

#include "common/base/cancellation.hpp"
#include "host/ink/blanket.hpp"

namespace plotline::ink {
namespace {

Box reach_of(const Drawing& drawing, const Shape& shape, Coat coat) {
    const Box box = bounds(drawing.contours_of(shape));
    if (coat == Coat::fill) return box;
    const LineStyle& style = drawing.line_styles[shape.line_style];
    const double spike = style.join <= LineStyle::Join::clipped_miter ? style.miter_limit : 1;
    return box.grown(drawing.stroke_width_of(shape) / 2 * (spike + 0.5));
}

}  // namespace

Cover::Cover(const Drawing& drawing, const Selection& selection, const Options& options,
             Areas& areas)
    : drawing_(drawing), options_(options), areas_(areas), buried_(drawing.shapes.size()) {
    Blanket blanket({{}, drawing.page});
    std::vector<BoxTree::Item> items;
    std::size_t thickness = 16;
    const auto end_stratum = [&] {
        strata_.push_back({patches_[items.front().id].shape, BoxTree(items)});
        items.clear();
        thickness *= 2;
    };
    for (std::size_t index = drawing.shapes.size(); index-- > selection.first_shape();) {
        cancellation_point();
        const Shape& shape = drawing.shapes[index];
        const Box reach =
            reach_of(drawing, shape, shape.stroke.visible() ? Coat::stroke : Coat::fill);
        // What is off the page is left for the tracer to find, and to tell of.
        buried_[index] = Box{{}, drawing.page}.contains(reach) && blanket.covers(reach);
        if (buried_[index]) continue;
        for (const Coat coat : coats_in_order(shape)) {
            if (!selection.hides(shape, coat)) continue;
            const Box box = reach_of(drawing, shape, coat);
            if (box.width() == 0 || box.height() == 0) continue;
            items.push_back({box, static_cast<Index>(patches_.size())});
            patches_.push_back({index, coat, nullptr});
            if (coat == Coat::fill) blanket.add(region_of(patches_.back()));
        }
        if (items.size() >= thickness) end_stratum();
    }
    if (!items.empty()) end_stratum();
}

bool Cover::covers(const Patch& patch, std::size_t shape, Coat coat) const {
    if (patch.shape < shape) return false;
    const Shape& upper = drawing_.shapes[patch.shape];
    if (patch.shape == shape) {
        return options_.wide_strokes && patch.coat != coat && coats_in_order(upper)[0] == coat;
    }
    // A stroke that is drawn as a thin line would wipe out its like, and leave nothing in its
    // place.
    return patch.coat == Coat::fill || options_.wide_strokes ||
           upper.stroke.color != paint_of(drawing_.shapes[shape], coat).color;
}

const Region& Cover::region_of(Patch& patch) {
    if (!patch.region) {
        patch.region = std::make_unique<Region>(
            areas_.clipped(drawing_.shapes[patch.shape], patch.coat), areas_.precision());
    }
    return *patch.region;
}

template <typename Visit, typename Finish>
void Cover::search(const Box& left, std::size_t shape, Coat coat, Visit visit,
                   Finish after_stratum) {
    for (const Stratum& stratum : strata_) {
        if (stratum.last_shape < shape || left.empty()) return;
        stratum.tree.search([&](const Box& box) { return box.touches(left); },
                            [&](Index index) {
                                Patch& patch = patches_[index];
                                if (covers(patch, shape, coat)) visit(region_of(patch));
                            });
        after_stratum();
    }
}

void Cover::hide(std::vector<Path>& lines, std::size_t shape, Coat coat) {
    std::vector<Path> shown;
    for (Path& line : lines) {
        cancellation_point();
        Box left = bounds(line);
        std::vector<Path> pieces;
        pieces.push_back(std::move(line));
        search(
            left, shape, coat,
            [&](const Region& region) {
                if (region.remove(Region::Side::inside, pieces)) left = bounds(pieces);
            },
            [] {});
        for (Path& piece : pieces) shown.push_back(std::move(piece));
    }
    lines = std::move(shown);
}

void Cover::hide(Polygons& area, std::size_t shape, Coat coat) {
    Box left = box_of(area);
    Polygons taken;
    search(
        left, shape, coat,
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
