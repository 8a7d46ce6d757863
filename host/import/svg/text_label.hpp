// Diagram editors write a label as HTML, with plain text or a picture for viewers that cannot show
// it.
#pragma once

#include "host/import/svg/canvas.hpp"

namespace plotline::svg {

/// `chosen` is the child of a <switch> that is drawn. Reports it if it stands in for a label and
/// lacks some of its words. Returns false if there is nothing in it to draw.
[[nodiscard]] bool check_fallback(const Document& document, const Element& chosen,
                                  const Canvas& canvas, Report& report);

}  // namespace plotline::svg
