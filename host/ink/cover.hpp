// Removes what opaque paint, higher in the paint order, hides.
#pragma once

#include "host/ink/selection.hpp"

namespace plotline::ink {

class Cover {
public:
    /// The contours of a shape must stay in the drawing until all that lies beneath it is done.
    Cover(const Drawing& drawing, const Selection& selection, const Options& options, Areas& areas);

    /// True if nothing of the shape with this index can show. It may miss some that do not.
    [[nodiscard]] bool buries(std::size_t shape) const { return buried_[shape]; }

    /// Each takes a coat of the shape with this index.
    void hide(std::vector<Path>& lines, std::size_t shape, Coat coat);
    void hide(Polygons& area, std::size_t shape, Coat coat);

private:
    struct Patch {
        std::size_t shape;
        Coat coat;
        std::unique_ptr<Region> region;  ///< Made when it is first needed.
    };

    /// Patches that follow each other in the paint order.
    struct Stratum {
        std::size_t last_shape;
        BoxTree tree;
    };

    [[nodiscard]] bool covers(const Patch& patch, std::size_t shape, Coat coat) const;
    [[nodiscard]] const Region& region_of(Patch& patch);

    /// Calls `visit` with each region over the coat that touches `left`, which `visit` may shrink.
    template <typename Visit, typename Finish>
    void search(const Box& left, std::size_t shape, Coat coat, Visit visit, Finish after_stratum);

    const Drawing& drawing_;
    const Options& options_;
    Areas& areas_;
    std::vector<bool> buried_;
    std::vector<Patch> patches_;  ///< Of the shapes that are not buried.

    /// From the top down, each twice as thick as the one above. In a deep pile the top few hide
    /// almost everything, so the work for a shape does not grow with the depth.
    std::vector<Stratum> strata_;
};

}  // namespace plotline::ink
