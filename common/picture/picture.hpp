// Lines on paper, as a picture: the host's previews and the simulator's records.
#pragma once

#include <iosfwd>
#include <span>
#include <string>
#include <vector>

#include "common/base/color.hpp"
#include "common/geometry/path.hpp"

namespace plotline {

struct PictureLayer {
    std::string name;  ///< Without one, it is a plain group.
    Color color;
    double width = 0.3;
    std::span<const Path> strokes;

    /// The layers that hold it, from the outermost. Neighbours share those that they both name.
    std::span<const std::string> within = {};
};

/// In millimetres, with Y up. It refers to its strokes, and does not own them.
struct Picture {
    Box view;
    Color paper = white;
    std::vector<PictureLayer> layers;  ///< Later ones lie on top.
};

/// At true size, with curves as curves and an Inkscape layer for each layer.
void write_svg(std::ostream& out, const Picture& picture);

/// Antialiased, and `longer_side` pixels along the view's longer side.
void write_png(std::ostream& out, const Picture& picture, int longer_side = 2000);

}  // namespace plotline
