// Turns a page that fits its sheet, or a sheet that fits the machine, only when it is turned.
#pragma once

#include "host/toolpath/place/place.hpp"

namespace plotline::place {

/// `options`, with a quarter turn and a note if one is needed and the user has left it open.
/// `whole` is the drawing with all its layers, on its page. `machine` is null for a mere picture.
[[nodiscard]] Options turned_to_fit(const Plot& whole, Options options, const Machine* machine,
                                    Warnings& warnings);

}  // namespace plotline::place
