// The characters of a <text> element, each with the style and position that the file gives it.
#pragma once

#include "host/import/svg/cascade.hpp"

namespace plotline::svg {

/// The text, or an element inside it.
struct TextSpan {
    const Element* element;
    Style style;
    const Element* text_path;  ///< The one that it lies in, if any.
    double rise;               ///< Of the baseline.
    std::size_t first, end;    ///< Its characters, and those of the spans inside it.
};

struct TextCharacter {
    char32_t code;
    const TextSpan* span;
    std::optional<double> x, y, dx, dy, rotation;
};

struct TextContent {
    std::deque<TextSpan> spans;  ///< Each before those inside it.
    std::vector<TextCharacter> characters;
};

/// Collapses white space as a viewer does. Adds the characters and elements that it reads to
/// `count`, which has a limit.
[[nodiscard]] TextContent content_of(const Element& text, const Style& style,
                                     const LengthContext& units, const Document& document,
                                     Cascade& cascade, const Report& report, std::size_t& count);

}  // namespace plotline::svg
