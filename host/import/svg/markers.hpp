// Puts markers, such as arrowheads, on the vertices of a path.
#pragma once

#include "host/import/svg/shapes.hpp"

namespace plotline::svg {

struct Markers {
    const Document& document;
    Cascade& cascade;
    Report& report;
    References& references;
    PaintServers& servers;
    ShapeBuilder& builder;
    PaintChildren paint_children;

    void paint(std::span<const Contour> contours, const Element& element, const Style& style,
               Canvas canvas);

private:
    /// `heading` is the path's direction at the point, in degrees.
    void paint_marker(const Element& marker, Point at, double heading, bool is_start,
                      double stroke_width, Canvas canvas);
};

}  // namespace plotline::svg
