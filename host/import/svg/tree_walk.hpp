// Walks a document as a viewer would, and collects what that would paint.
#pragma once

#include "host/import/svg/page.hpp"
#include "host/import/svg/text.hpp"

namespace plotline::svg {

/// Adds the shapes, the clips and the layers to `drawing`.
void paint_tree(const Document& document, const Page& page, Cascade& cascade,
                Typesetter& typesetter, Report& report, Drawing& drawing);

}  // namespace plotline::svg
