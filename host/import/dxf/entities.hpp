// One function for each kind of entity. entities.cpp has the table that chooses among them.
#pragma once

#include "host/import/dxf/painter.hpp"

namespace plotline::dxf {

/// Draws an entity of any kind, or else names it in the report.
void draw(Scene& scene, const Record& entity, const Context& context);

/// With its base point at the origin of `place`, and with the painter's layer, colour and so on.
void draw_block(const Painter& painter, const Block& block, const Projection& place);

void draw_insert(const Painter& painter);
void draw_table(const Painter& painter);
void draw_dimension(const Painter& painter);

void draw_lwpolyline(const Painter& painter);
void draw_polyline(const Painter& painter);

void draw_face(const Painter& painter);
void draw_mesh(const Painter& painter);
void draw_polyface_mesh(const Painter& painter);
void draw_polygon_mesh(const Painter& painter);

void draw_hatch(const Painter& painter);
void draw_leader(const Painter& painter);
void draw_multileader(const Painter& painter);
void draw_mline(const Painter& painter);

void draw_text(const Painter& painter);
void draw_attribute(const Painter& painter);
void draw_attribute_definition(const Painter& painter);
void draw_mtext(const Painter& painter);

/// The outline of a CIRCLE, an ELLIPSE, a SPLINE or a polyline on the canvas. Otherwise empty.
[[nodiscard]] Path outline_of(const Painter& painter);

/// The middle of an LWPOLYLINE or of a flat POLYLINE, on the canvas.
[[nodiscard]] Path centre_line_of(const Painter& painter);

}  // namespace plotline::dxf
