// The pens that the user has given to layers, or in place of other pens.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "host/toolpath/ink/ink.hpp"

namespace plotline::ink {

class GivenPens {
public:
    GivenPens() = default;

    /// `usual` are the pens that the drawing would have by itself. Throws UsageError for a name
    /// that means nothing.
    GivenPens(const Drawing& drawing, std::span<const Pen> usual, const Options& options);

    /// A layer's pen, or its parent's, comes before one that stands in for `usual`.
    [[nodiscard]] const Pen& pen_for(const Pen& usual, Index layer) const;

private:
    std::map<Index, Pen> by_layer_;
    std::map<std::string, Pen> by_pen_;
};

}  // namespace plotline::ink
