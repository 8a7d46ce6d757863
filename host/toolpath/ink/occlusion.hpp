// Removes what opaque paint, higher in the paint order, hides. Without the option to hide, only
// paint in the paper's colour does.
#pragma once

#include "host/toolpath/ink/selection.hpp"

namespace plotline::ink {

class Occlusion {
public:
    /// The contours of a shape must stay in the drawing until all that lies beneath it is done.
    Occlusion(const Drawing& drawing, const Selection& selection, const Options& options,
              Areas& areas);

    /// True if nothing of the shape with this index can show. It may miss some that do not.
    [[nodiscard]] bool is_hidden(std::size_t shape) const { return hidden_[shape]; }

    /// Each takes the fill or the stroke of the shape with this index.
    void hide(std::vector<Path>& lines, std::size_t shape, PaintKind kind);
    void hide(Polygons& area, std::size_t shape, PaintKind kind);

private:
    struct Occluder {
        std::size_t shape;
        PaintKind kind;
        std::unique_ptr<Region> region;  ///< Made when it is first needed.
    };

    /// Occluders that follow each other in the paint order.
    struct Batch {
        std::size_t last_shape;
        BoxTree tree;
    };

    [[nodiscard]] bool covers(const Occluder& occluder, std::size_t shape, PaintKind kind) const;
    [[nodiscard]] const Region& region_of(Occluder& occluder);

    /// Calls `visit` with each region over the paint that touches `left`, which `visit` may shrink.
    template <typename Visit, typename Finish>
    void search(const Box& left, std::size_t shape, PaintKind kind, Visit visit,
                Finish after_batch);

    const Drawing& drawing_;
    const Options& options_;
    Areas& areas_;
    std::vector<bool> hidden_;
    std::vector<Occluder> occluders_;  ///< Of the shapes that are not hidden.

    /// From the top down, each twice as large as the one above. In a deep pile the top few hide
    /// almost everything, so the work for a shape does not grow with the depth.
    std::vector<Batch> batches_;
};

}  // namespace plotline::ink
