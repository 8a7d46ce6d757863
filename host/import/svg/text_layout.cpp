#include "host/import/svg/text_layout.hpp"

#include <algorithm>

namespace plotline::svg {
namespace {

void fit_to_text_length(std::vector<PlacedGlyph>& glyphs, const TextSpan& span,
                        const Document& document, const LengthContext& units) {
    const std::optional<Length> wanted = parse_length(document.get(*span.element, "textLength"));
    if (!wanted || wanted->value < 0) return;
    const auto before = [&](std::size_t character) {
        return std::ranges::partition_point(
            glyphs, [&](const PlacedGlyph& set) { return set.glyph.character < character; });
    };
    const std::span own(before(span.first), before(std::max(span.first, span.end)));
    double natural = 0;
    for (const PlacedGlyph& set : own) natural += set.advance;
    if (!(natural > 0)) return;
    const double length = units(*wanted, Axis::x);
    const bool stretches = document.get(*span.element, "lengthAdjust") == "spacingAndGlyphs";
    for (PlacedGlyph& set : own) {
        if (stretches) {
            set.advance *= length / natural;
            set.stretch *= length / natural;
        } else if (&set != &own.back()) {
            set.advance += (length - natural) / static_cast<double>(own.size() - 1);
        }
    }
}

void put_in_visual_order(std::span<PlacedGlyph> chunk) {
    std::vector<font::BidiLevel> levels;
    for (const PlacedGlyph& set : chunk) levels.push_back(set.level);
    if (std::ranges::max(levels) == 0) return;
    const std::vector<PlacedGlyph> logical(chunk.begin(), chunk.end());
    std::ranges::transform(font::visual_order(levels), chunk.begin(),
                           [&](std::size_t i) { return logical[i]; });
}

/// Returns where the pen is left.
Point position_chunk(std::span<PlacedGlyph> chunk, Point pen, bool anchored) {
    const double share = anchored ? anchored_share(chunk.front().source->span->style) : 0;
    // Each dy holds for the characters that follow, on whichever side they are.
    for (PlacedGlyph& set : chunk) {
        if (set.leads) pen.y += set.source->dy.value_or(0);
        set.at.y = pen.y;
    }
    put_in_visual_order(chunk);
    for (PlacedGlyph& set : chunk) {
        if (set.leads) pen.x += set.source->dx.value_or(0);
        set.at.x = pen.x;
        pen.x += set.advance;
    }
    const double width = pen.x - chunk.front().at.x;
    for (PlacedGlyph& set : chunk) set.at.x -= width * share;
    return pen;
}

}  // namespace

double anchored_share(const Style& style) {
    const double share = style.anchor == Anchor::start    ? 0
                         : style.anchor == Anchor::middle ? 0.5
                                                          : 1;
    return style.right_to_left ? 1 - share : share;
}

void position(std::vector<PlacedGlyph>& glyphs, const TextContent& content,
              const Document& document, const LengthContext& units) {
    for (std::size_t inner_first = content.spans.size(); inner_first-- > 0;) {
        fit_to_text_length(glyphs, content.spans[inner_first], document, units);
    }
    Point pen;
    const Element* text_path = nullptr;
    for (std::size_t first = 0, end = 0; first < glyphs.size(); first = end) {
        const TextCharacter& head = *glyphs[first].source;
        do {
            ++end;
        } while (end < glyphs.size() &&
                 !(glyphs[end].leads && starts_chunk(*glyphs[end].source, head)));
        if (head.span->text_path != text_path && head.span->text_path != nullptr) pen = {};
        text_path = head.span->text_path;
        pen.x = head.x.value_or(pen.x);
        if (text_path == nullptr) pen.y = head.y.value_or(pen.y);
        pen = position_chunk(std::span(glyphs).subspan(first, end - first), pen, !content.flowed);
    }
}

TextPath::TextPath(const std::vector<Contour>& contours, std::string_view start_offset,
                   LengthContext units) {
    for (const Contour& contour : contours) {
        for (const Segment& segment : contour.path.segments) {
            segments_.push_back(segment);
            reached_.push_back(reached_.back() + length(segment));
        }
    }
    units.viewport.x = reached_.back();
    offset_ = units(parse_length(start_offset).value_or(Length{}), Axis::x);
}

std::optional<Affine> TextPath::place(const PlacedGlyph& set) const {
    const double along = offset_ + set.at.x + set.advance / 2;
    const bool on_path = along >= 0 && along < reached_.back();
    if (!on_path) return std::nullopt;
    const std::size_t index = std::ranges::upper_bound(reached_, along) - reached_.begin() - 1;
    const double t = parameter_at(segments_[index], along - reached_[index]);
    const Point at = point_at(segments_[index], t);
    const Point ahead = direction_at(segments_[index], t);
    return Affine{ahead.x, ahead.y, -ahead.y, ahead.x, at.x, at.y} *
           Affine::translation({-set.advance / 2, set.at.y});
}

}  // namespace plotline::svg
