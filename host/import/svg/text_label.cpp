#include "host/import/svg/text_label.hpp"

#include "common/base/encoding.hpp"

namespace plotline::svg {
namespace {

/// Without blanks, since HTML and its fallback break lines differently.
std::u32string letters_in(const Document& document, const Element& element) {
    constexpr std::u32string_view blanks = U" \t\r\n\u00a0\u00ad\u200b";
    std::u32string letters;
    for (Index i = document.index_of(element); i < element.end; ++i) {
        const Element& node = document.elements()[i];
        if (node.tag != Tag::characters) continue;
        for (std::string_view text = document.characters(node); !text.empty();) {
            const char32_t character = take_character(text);
            if (blanks.find(character) == blanks.npos) letters += character;
        }
    }
    return letters;
}

}  // namespace

bool check_fallback(const Document& document, const Element& chosen, const Canvas& canvas,
                    Report& report) {
    const Element& label = *document.first_child(*document.parent(chosen));
    if (label.tag != Tag::foreign_object || &label == &chosen) return true;
    const std::u32string wanted = letters_in(document, label);
    if (wanted.empty()) return true;
    const std::u32string given = letters_in(document, chosen);
    // Shapes may well say the same as the label.
    if (given == wanted || (given.empty() && chosen.tag != Tag::image && chosen.tag != Tag::text)) {
        return true;
    }
    // Older versions of draw.io save this apology in place of the words.
    const bool has_words = !given.empty() && given != U"[Notsupportedbyviewer]";
    canvas.omit(report, has_words ? "cannot draw all of" : "cannot draw", "HTML label", label,
                "in draw.io, turn off Word Wrap and Formatted Text, and export again");
    return has_words;
}

}  // namespace plotline::svg
