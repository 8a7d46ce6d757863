// Cuts lines along the edges of a poster's tiles. Curves stay curves.
#pragma once

#include <cstddef>
#include <vector>

#include "host/model/plot.hpp"

namespace plotline::place {

/// A line that passes an edge by less than this has only touched it.
inline constexpr double seam_slack = 2e-4;

/// Equal stretches of one axis, which may overlap. They are counted the way the axis runs.
struct TileRow {
    double start = 0;
    double size = 0;
    double step = 0;  ///< Less than `size` by the overlap.
    std::size_t count = 1;

    [[nodiscard]] double low(std::size_t tile) const {
        return start + static_cast<double>(tile) * step;
    }
    [[nodiscard]] double high(std::size_t tile) const { return low(tile) + size; }
};

/// Tiles are numbered along X, and then along Y.
struct TileGrid {
    TileRow x, y;

    [[nodiscard]] std::size_t count() const { return x.count * y.count; }
    [[nodiscard]] Box box(std::size_t tile) const {
        return {{x.low(tile % x.count), y.low(tile / x.count)},
                {x.high(tile % x.count), y.high(tile / x.count)}};
    }
};

/// The passes of each tile. Ink in an overlap goes to all its tiles, but a line along the edge of
/// two that only touch goes to one. A tile that would only repeat its neighbours gets nothing.
[[nodiscard]] std::vector<std::vector<Pass>> cut_into_tiles(std::vector<Pass> passes,
                                                            const TileGrid& grid);

}  // namespace plotline::place
