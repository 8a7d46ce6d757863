// Areas with straight sides, and Clipper's operations on them.
#pragma once

#include <polyclipping/clipper.hpp>
#include <span>

#include "host/model/drawing.hpp"

namespace plotline::ink {

/// Corners on a grid of a tenth of a micrometre.
using Ring = ClipperLib::Path;

/// Rings that do not cross: outlines run anticlockwise and holes clockwise.
using Polygons = ClipperLib::Paths;

[[nodiscard]] Ring to_ring(std::span<const Point> points);

/// What any rings enclose, though they cross themselves and each other. Those that lie wholly
/// outside `wanted` are left out.
[[nodiscard]] Polygons enclosed_by(std::vector<Ring> rings, FillRule rule, const Box& wanted);
[[nodiscard]] Polygons polygons_of(const Box& box);

[[nodiscard]] Polygons unite(const Polygons& first, const Polygons& second);
[[nodiscard]] Polygons intersect(const Polygons& first, const Polygons& second);

/// `taken` may be several areas, one after another.
[[nodiscard]] Polygons subtract(const Polygons& from, const Polygons& taken);

/// The part that is at least `depth` from every edge.
[[nodiscard]] Polygons inset(const Polygons& polygons, double depth, double precision);

/// Each outline with its own holes.
[[nodiscard]] std::vector<Polygons> islands_of(const Polygons& polygons);

[[nodiscard]] Box box_of(const Polygons& polygons);
[[nodiscard]] double area_of(const Polygons& polygons);
[[nodiscard]] double perimeter_of(const Polygons& polygons);

[[nodiscard]] std::size_t corner_count(const Polygons& polygons);
[[nodiscard]] std::vector<Line> edges_of(const Polygons& polygons);

/// A loop for each ring.
[[nodiscard]] std::vector<Path> loops_of(const Polygons& polygons);

}  // namespace plotline::ink
