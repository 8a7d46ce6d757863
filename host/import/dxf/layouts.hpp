// Paper space: sheets with their own entities, and viewports that show the model.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "host/import/dxf/scene.hpp"

namespace plotline::dxf {

struct Layout {
    std::string name;
    Entities entities;
    Entities viewports;        ///< Those that show the model.
    double unit = 1;           ///< In millimetres.
    std::optional<Box> paper;  ///< In millimetres.
};

/// Those that have something on them, in the order of their tabs.
[[nodiscard]] std::vector<Layout> layouts_of(const Document& document);

void draw_layout(Scene& scene, const Layout& layout);

}  // namespace plotline::dxf
