// GRBL's arcs, in its own 32-bit arithmetic: that is what loses circles.
#pragma once

#include <vector>

#include "firmware-sim/dialects/grbl/block.hpp"

namespace plotline::sim::grbl {

using Floats = std::array<float, 3>;

struct Arc {
    Floats from, to;
    std::size_t first_axis, second_axis;  ///< Of its plane.
    bool clockwise;
    float i = 0, j = 0;  ///< From the start to the centre.

    /// Takes R, or the offsets, from the block. `unit` is in millimetres.
    [[nodiscard]] Status find_centre(Block& block, float unit);

    /// The ends of the chords that stay within `tolerance` of it.
    [[nodiscard]] std::vector<Floats> chords(float tolerance) const;
};

}  // namespace plotline::sim::grbl
