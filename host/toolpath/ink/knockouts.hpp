// Paint in the paper's colour shows only where it lies on other paint. This finds where.
#pragma once

#include <map>

#include "host/toolpath/ink/selection.hpp"

namespace plotline::ink {

class Knockouts {
public:
    /// The contours of filled shapes must stay in the drawing.
    Knockouts(const Drawing& drawing, const Selection& selection, Areas& areas);

    /// The parts of `lines`, from the shape with this index, that show against a fill. Each is
    /// under the colour in which the shape of that fill is drawn.
    [[nodiscard]] std::map<Color, std::vector<Path>> shown(std::vector<Path> lines,
                                                           std::size_t shape);

private:
    [[nodiscard]] bool may_show(const Box& box, std::size_t shape) const;
    void remove_covered(std::vector<Path>& pieces, std::size_t shape);
    void share_out(std::vector<Path> pieces, std::size_t shape,
                   std::map<Color, std::vector<Path>>& by_color);
    [[nodiscard]] const Region& fill_of(Index shape);

    const Drawing& drawing_;
    const Selection& selection_;
    Areas& areas_;
    BoxTree fills_;
    std::map<Index, Region> regions_;  ///< Each made when it is first needed.

    /// Among nested rings each line would be tried against every later fill. When these run out,
    /// a covered edge may be drawn, as that of any other colour is.
    long misses_left_ = 10'000;
};

}  // namespace plotline::ink
