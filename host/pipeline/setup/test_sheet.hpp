// The drawing from which scale, skew, backlash and dragging hops are read. It fills a square of
// 100 units, with X right and Y up.
#pragma once

#include <vector>

#include "common/geometry/path.hpp"

namespace plotline::setup {

inline constexpr double test_units = 100;

/// The free space round the square, in millimetres. The run-ups lie in it.
inline constexpr double test_margin = 10;

/// Each pair of lines is drawn this many millimetres further apart than the one before.
inline constexpr double vernier_step = 0.1;
inline constexpr int last_vernier_pair = 10;
inline constexpr int hop_rows = 3;

struct Figure {
    /// The carriage goes here first, so that the play in its axes is taken up in a known way.
    Point run_up;
    std::vector<Path> strokes;
};

/// The square, with corners A to D, and a numbered row and column of pairs of lines. The halves of
/// a pair are reached from opposite sides, so they meet where their offset equals the backlash.
/// `unit` is in millimetres.
[[nodiscard]] std::vector<Figure> test_figures(double unit);

/// Dashes with short hops between them. Rows count from 0, downwards.
[[nodiscard]] Figure hop_row(int row);

}  // namespace plotline::setup
