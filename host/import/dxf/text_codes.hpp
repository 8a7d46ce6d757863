// Takes the formatting codes out of the text of TEXT and MTEXT.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "host/import/dxf/colors.hpp"
#include "host/import/dxf/letters.hpp"

namespace plotline::dxf {

/// Text that is set all in one way.
struct Piece {
    enum class Kind { word, space, tab, stack };

    Kind kind = Kind::word;
    Lettering lettering;
    std::u32string text;

    /// Of a stack: '/' for a level bar, '#' for a sloping one and '^' for none; and what is below.
    char32_t divider = 0;
    std::u32string lower = {};
};

struct ParagraphFormat {
    char32_t alignment = 0;  ///< 'l', 'c' or 'r'. Any other follows the text's attachment point.

    /// In heights of the text.
    double first_indent = 0, left_indent = 0, right_indent = 0;
    std::vector<double> tab_stops;
};

struct Paragraph {
    std::vector<Piece> pieces;
    ParagraphFormat format;
    double height = 0;  ///< Of its line, if it is empty.
    bool starts_column = false;
};

/// One line, which may have codes such as %%d and %%u.
[[nodiscard]] std::vector<Piece> pieces_of_text(std::string_view text, const Lettering& lettering);

/// The text of an MTEXT, with its braces and its codes such as \P and \H2x;
[[nodiscard]] std::vector<Paragraph> paragraphs_of(std::string_view text,
                                                   const Lettering& lettering,
                                                   const InheritedColors& colors);

}  // namespace plotline::dxf
