// Breaks text into lines, as Inkscape does, by giving the first character of each a position.
#pragma once

#include "host/import/svg/text_shaping.hpp"

namespace plotline::svg {

/// In user units.
struct FlowRegions {
    std::vector<std::vector<Contour>> inside;  ///< Filled one after another.
    std::vector<Contour> excluded;
};

/// True for a <flowRoot>, and for a <text> that wraps, unless its lines have been placed already
/// for the viewers that cannot. Those breaks are the author's, whatever fonts are installed here.
[[nodiscard]] bool flows(const TextContent& content);

/// `measured` are the glyphs of `content` as it stands. With no regions, `inline-size` is the
/// length of a line. Adds its work to `steps`, which has a limit. Returns false if text is left
/// over.
[[nodiscard]] bool flow(TextContent& content, std::span<const PlacedGlyph> measured,
                        const FlowRegions& regions, const LengthContext& units,
                        const Report& report, std::size_t& steps);

}  // namespace plotline::svg
