// The characters of a text element, each with the style and position that the file gives it.
#pragma once

#include <array>

#include "host/import/svg/cascade.hpp"

namespace plotline::svg {

enum class Decoration : std::uint8_t { underline, overline, line_through };

/// The text, or an element inside it.
struct TextSpan {
    const Element* element;
    Style style;
    std::size_t first, end;  ///< Its characters, and those of the spans inside it.
    const TextSpan* parent = nullptr;
    const TextSpan* paragraph = nullptr;  ///< The text, or the <flowPara> that it lies in.
    const Element* text_path = nullptr;   ///< The one that it lies in, if any.
    double rise = 0;                      ///< Of the baseline.

    /// For each Decoration, the span that asks for it, and gives it its size and paint.
    using Owners = std::array<const TextSpan*, 3>;
    Owners decorated_by{};
};

/// X runs along the line and Y across it, so in vertical text they are not the file's.
struct TextCharacter {
    char32_t code;
    const TextSpan* span;
    std::optional<double> x, y, dx, dy, rotation;
    bool ends_paragraph = false;  ///< It is a space too, for text that does not flow.
    bool dropped = false;         ///< By flowing: it is a space at a line's end, or did not fit.
    double widening = 0;          ///< Of a space, in a justified line.
};

struct TextContent {
    std::deque<TextSpan> spans;  ///< Each before those inside it.
    std::vector<TextCharacter> characters;
    bool has_placed_spans = false;  ///< An element inside the text has an `x` or a `y`.
    /// No line is lower than the text's own font asks for, as in CSS. Before 0.92 Inkscape went by
    /// the letters alone.
    bool has_strut = true;
    bool flowed = false;  ///< Each X is then where a line's left end goes, whatever the anchor.

    [[nodiscard]] const Style& style() const { return spans.front().style; }
    [[nodiscard]] bool vertical() const { return style().writing_mode != WritingMode::horizontal; }

    /// From the characters' X and Y.
    [[nodiscard]] Affine to_user_units() const { return Affine::rotation(vertical() ? 90 : 0); }
};

/// Of a <text> or a <flowRoot>. Collapses white space as a viewer does. Adds the characters and
/// elements that it reads to `count`, which has a limit.
[[nodiscard]] TextContent content_of(const Element& text, const Style& style,
                                     const LengthContext& units, const Document& document,
                                     Cascade& cascade, const Report& report, std::size_t& count);

}  // namespace plotline::svg
