// Clipper's time can grow with the square of its input, so that is weighed first.
#pragma once

#include "host/toolpath/ink/polygons.hpp"

namespace plotline::ink {

struct TooComplex {
    std::string cause;  ///< The area's size, and the limit that it is past.
};

/// Throws TooComplex if the two together would keep Clipper busy for about a minute or more.
void check_complexity(const Polygons& first, const Polygons& second = {});

}  // namespace plotline::ink
