#include "host/import/font/font.hpp"

namespace plotline::font {

void stack(std::span<Glyph> glyphs, const Metrics& metrics) {
    const double height = metrics.ascent + metrics.descent;
    double width = 0;
    for (Glyph& glyph : glyphs) {
        if (glyph.advance == 0) {
            // An accent is placed from the end of its letter, which is now a cell further down.
            glyph.offset = glyph.offset + Point{width / 2, metrics.ascent - height};
            continue;
        }
        width = glyph.advance;
        glyph.offset = glyph.offset + Point{-width / 2, metrics.ascent};
        glyph.advance = height;
    }
}

}  // namespace plotline::font
