#include "host/import/svg/text_content.hpp"

#include <algorithm>

#include "common/base/encoding.hpp"
#include "common/base/text.hpp"

namespace plotline::svg {
namespace {

struct TextGatherer {
    const Document& document;
    Cascade& cascade;
    const Report& report;
    std::size_t& count;
    LengthContext units;
    TextContent content;

    void add_span(const Element& element, const Style& style, const TextSpan* parent) {
        units.font_size = style.font_size.value;
        TextSpan& span = content.spans.emplace_back(
            TextSpan{&element, style, content.characters.size(), 0, parent});
        span.paragraph =
            parent == nullptr || element.tag == Tag::flow_para ? &span : parent->paragraph;
        if (parent != nullptr) {
            span.decorated_by = parent->decorated_by;
            span.text_path = element.tag == Tag::text_path ? &element : parent->text_path;
            span.rise = parent->rise + units(style.baseline_shift, Axis::y);
            span.style.fill_opacity *= style.opacity;
            span.style.stroke_opacity *= style.opacity;
        }
        const std::array decorations{style.underline, style.overline, style.line_through};
        for (std::size_t i = 0; i < decorations.size(); ++i) {
            if (decorations[i] && span.decorated_by[i] == nullptr) span.decorated_by[i] = &span;
        }
        if (element.tag == Tag::tref) add_referenced(element, span);
        for (const Element* child = document.first_child(element); child != nullptr;
             child = document.next_sibling(*child)) {
            report.check(++count, limits::characters, child->line);
            if (child->tag == Tag::characters) {
                add_characters(*child, span);
            } else if (child->tag == Tag::a ||
                       (child->tag >= Tag::tspan && child->tag <= Tag::text_path)) {
                const Style own = cascade.style_of(*child, style, units);
                if (own.displayed) add_span(*child, own, &span);
            }
        }
        if (element.tag == Tag::flow_para || element.tag == Tag::flow_line) end_paragraph(span);
        span.end = content.characters.size();
    }

    /// A <flowDiv> ends with its last paragraph, and adds no empty one.
    void end_paragraph(const TextSpan& span) {
        std::vector<TextCharacter>& characters = content.characters;
        if (characters.size() > span.first && characters.back().ends_paragraph) return;
        characters.push_back({.code = ' ', .span = &span, .ends_paragraph = true});
    }

    void add_referenced(const Element& tref, const TextSpan& span) {
        const Element* target = document.resolve(document.href(tref));
        if (target == nullptr) return;
        for (Index i = document.index_of(*target); i < target->end; ++i) {
            report.check(++count, limits::characters, tref.line);
            const Element& node = document.elements()[i];
            if (node.tag == Tag::characters) add_characters(node, span);
        }
    }

    void add_characters(const Element& node, const TextSpan& span) {
        std::vector<TextCharacter>& characters = content.characters;
        for (std::string_view text = document.characters(node); !text.empty();) {
            report.check(++count, limits::characters, node.line);
            char32_t code = take_character(text);
            const bool breaks = code == '\n' && span.style.keep_line_breaks;
            if (code == '\n' || code == '\r' || code == '\t') code = ' ';
            const bool collapses = code == ' ' && !span.style.keep_spaces &&
                                   (characters.empty() || characters.back().code == ' ');
            if (!collapses) characters.push_back({code, &span});
            if (breaks && !characters.empty()) characters.back().ends_paragraph = true;
        }
    }

    /// A list gives a value to each character in turn. The last rotation holds for the rest.
    void add_positions(const TextSpan& span) {
        using Slot = std::optional<double> TextCharacter::*;
        units.font_size = span.style.font_size.value;
        const auto assign = [&](std::string_view name, Slot slot, Axis axis, bool repeats) {
            const auto values = parse_lengths(document.get(*span.element, name));
            if (!values || values->empty()) return;
            report.check(count += values->size() / 4, limits::characters, span.element->line);
            for (std::size_t i = 0; span.first + i < span.end; ++i) {
                if (i >= values->size() && !repeats) break;
                content.characters[span.first + i].*slot =
                    units((*values)[std::min(i, values->size() - 1)], axis);
            }
        };
        if (span.parent != nullptr &&
            (document.find(*span.element, "x") || document.find(*span.element, "y"))) {
            content.has_placed_spans = true;
        }
        assign("x", &TextCharacter::x, Axis::x, false);
        assign("y", &TextCharacter::y, Axis::y, false);
        assign("dx", &TextCharacter::dx, Axis::x, false);
        assign("dy", &TextCharacter::dy, Axis::y, false);
        assign("rotate", &TextCharacter::rotation, Axis::x, true);
    }
};

/// A column is a line that is turned clockwise.
void turn_to_column(TextCharacter& character) {
    std::swap(character.x, character.y);
    std::swap(character.dx, character.dy);
    if (character.y) character.y = -*character.y;
    if (character.dy) character.dy = -*character.dy;
}

}  // namespace

TextContent content_of(const Element& text, const Style& style, const LengthContext& units,
                       const Document& document, Cascade& cascade, const Report& report,
                       std::size_t& count) {
    TextGatherer gatherer{document, cascade, report, count, units};
    gatherer.add_span(text, style, nullptr);
    std::string_view version = document.get(document.root(), "inkscape:version");
    gatherer.content.has_strut = take_number(version).value_or(1) >= 0.92;
    std::vector<TextCharacter>& characters = gatherer.content.characters;
    if (!characters.empty() && characters.back().code == ' ' &&
        !characters.back().span->style.keep_spaces) {
        characters.pop_back();
    }
    for (TextSpan& span : gatherer.content.spans) {
        span.end = std::min(span.end, characters.size());
        if (span.element->tag != Tag::text_path) gatherer.add_positions(span);
    }
    if (gatherer.content.vertical()) std::ranges::for_each(characters, turn_to_column);
    return std::move(gatherer.content);
}

}  // namespace plotline::svg
