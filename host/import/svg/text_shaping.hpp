// Chooses the glyphs of a text.
#pragma once

#include "host/import/font/bidi.hpp"
#include "host/import/font/font.hpp"
#include "host/import/svg/text_content.hpp"

namespace plotline::svg {

struct PlacedGlyph {
    font::Glyph glyph;  ///< Its `character` counts from the start of the text.
    font::Metrics metrics;
    const TextCharacter* source;
    font::BidiLevel level;
    bool upright;    ///< It stands across a vertical line.
    bool leads;      ///< It is its character's first glyph, and takes the character's position.
    double drop;     ///< How far, in ems, its origin lies below the line.
    double advance;  ///< In user units, with spacing.
    double stretch = 1;
    Point at;
};

/// True where a new piece of text starts, which is anchored and ordered by itself.
[[nodiscard]] bool starts_chunk(const TextCharacter& character, const TextCharacter& before);

/// In the order of their characters, and not yet positioned.
[[nodiscard]] std::vector<PlacedGlyph> shape(const TextContent& content, font::Library& fonts,
                                             const LengthContext& units);

}  // namespace plotline::svg
