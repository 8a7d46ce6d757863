// Draws, cuts and joins the parts of letters, on Hershey's grid.
#pragma once

#include "common/geometry/affine.hpp"
#include "common/lettering/letters.hpp"

namespace plotline::lettering {

inline constexpr double cap_height = 21;

/// From strokes such as "4,0 4,21; o9,9,5": a line through points, and a circle with its radius.
[[nodiscard]] Letter sketch(std::string_view strokes, double advance = 0);
[[nodiscard]] Letter line(Point from, Point to);

[[nodiscard]] Box bounds(const Letter& letter);

/// The bounds of what lies between two heights; the letter's own if nothing does.
[[nodiscard]] Box bounds_between(const Letter& letter, double low, double high);

[[nodiscard]] Letter mapped(Letter letter, const Affine& map);
[[nodiscard]] Letter moved(const Letter& letter, Point by);
[[nodiscard]] Letter scaled(const Letter& letter, double factor);

/// Upside down, in the same bounds.
[[nodiscard]] Letter turned(const Letter& letter);

/// Each stroke becomes a narrow loop, as in Hershey's bold faces.
[[nodiscard]] Letter doubled(Letter letter);

/// What lies on one side of a line, or on it.
[[nodiscard]] Letter above(const Letter& letter, double y);
[[nodiscard]] Letter below(const Letter& letter, double y);
[[nodiscard]] Letter left_of(const Letter& letter, double x);
[[nodiscard]] Letter right_of(const Letter& letter, double x);

/// One over the other, with the advance of the first.
[[nodiscard]] Letter operator+(Letter first, const Letter& second);

/// The second starts at `x`, and gives the advance.
[[nodiscard]] Letter joined(const Letter& first, const Letter& second, double x);

}  // namespace plotline::lettering
