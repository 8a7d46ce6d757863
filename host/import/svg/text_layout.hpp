// Gives glyphs their places: in a row, or along a path.
#pragma once

#include "host/import/svg/text_shaping.hpp"

namespace plotline::svg {

/// How much of a chunk lies to the left of its position.
[[nodiscard]] double anchored_share(const Style& style);

/// Applies `textLength`, positions and anchors, and puts each chunk in order from left to right.
/// On a path, X runs along it from its start and Y across it.
void position(std::vector<PlacedGlyph>& glyphs, const TextContent& content,
              const Document& document, const LengthContext& units);

/// The path of a <textPath>, measured.
class TextPath {
public:
    TextPath(const std::vector<Contour>& contours, std::string_view start_offset,
             LengthContext units);

    /// Where a glyph's origin goes, unless its middle is off the path.
    [[nodiscard]] std::optional<Affine> place(const PlacedGlyph& set) const;

private:
    std::vector<Segment> segments_;
    std::vector<double> reached_{0};
    double offset_ = 0;
};

}  // namespace plotline::svg
