// Text as other entities need it.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "host/import/dxf/painter.hpp"

namespace plotline::dxf {

/// As an entry of the STYLE table has it, which may be null. The height stands in if it is above 0.
[[nodiscard]] Lettering lettering_of(const Painter& painter, const Record* style, double height);

/// As UTF-8. It is counted towards the limit on characters.
[[nodiscard]] std::string text_of(const Painter& painter, std::string_view bytes);

/// Draws `bytes` where the painter's TEXT, ATTRIB or ATTDEF puts its own text.
void draw_one_line(const Painter& painter, std::string_view bytes);

/// Paragraphs, with the codes of MTEXT.
struct TextBox {
    std::string text;
    Lettering lettering;
    int attachment = 1;  ///< The point at the origin: from 1, top left, to 9, bottom right.
    double width = 0;    ///< At which lines are broken, if it is above zero.
    double spacing = 1;
    bool exact_spacing = false;  ///< Larger letters do not push their lines apart.

    /// With the last, all that is left goes into one column.
    std::vector<double> column_heights = {};
    double gutter = 0;
    std::optional<double> frame_gap = std::nullopt;  ///< If it has a frame.
};

void draw_text_box(const Painter& painter, const TextBox& box, const Affine& place);

/// The plane whose X axis runs along a text.
[[nodiscard]] Affine text_plane(const Projection& world, Vector3 origin, Vector3 direction,
                                Vector3 normal);

}  // namespace plotline::dxf
