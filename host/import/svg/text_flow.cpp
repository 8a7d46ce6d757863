#include "host/import/svg/text_flow.hpp"

#include <algorithm>

#include "host/import/font/unicode.hpp"
#include "host/import/svg/text_frame.hpp"
#include "host/import/svg/text_layout.hpp"

namespace plotline::svg {
namespace {

/// How far a line reaches from its baseline, towards the line before it and towards the next.
struct LineBox {
    double before = 0;
    double after = 0;

    [[nodiscard]] double height() const { return before + after; }
    [[nodiscard]] LineBox with(LineBox other) const {
        return {std::max(before, other.before), std::max(after, other.after)};
    }
};

/// The characters that go into one gap of a line.
struct LinePiece {
    Gap gap;
    std::size_t first;
    std::size_t ink_end;  ///< Only spaces follow.
    std::size_t end;
    double width;
};

/// How much of a line's spare room goes to its left.
double share_to_left(const Style& style) {
    switch (style.align) {
        case TextAlign::left: return 0;
        case TextAlign::center: return 0.5;
        case TextAlign::right: return 1;
        case TextAlign::end: return style.right_to_left ? 0 : 1;
        default: return style.right_to_left ? 1 : 0;
    }
}

/// Works with Y in the direction in which lines follow each other.
class LineBreaker {
public:
    LineBreaker(TextContent& content, std::span<const PlacedGlyph> measured,
                const LengthContext& units)
        : content_(content),
          characters_(content.characters),
          units_(units),
          advances_(characters_.size()),
          boxes_(characters_.size()) {
        for (const PlacedGlyph& set : measured) {
            advances_[set.glyph.character] +=
                set.advance + (set.leads ? set.source->dx.value_or(0) : 0);
            LineBox& box = boxes_[set.glyph.character];
            box = box_of(set.source->span->style, set.metrics);
            if (content.has_strut) box = box.with(box_of(content.style(), set.metrics));
        }
        for (TextCharacter& character : characters_) {
            character.x = character.y = std::nullopt;
            character.dropped = true;
        }
    }

    /// From user units.
    [[nodiscard]] Affine to_own_units() const {
        return Affine::scaling(1, progression()) * content_.to_user_units().inverse();
    }

    [[nodiscard]] bool done() const {
        return std::all_of(characters_.begin() + static_cast<std::ptrdiff_t>(next_),
                           characters_.end(),
                           [](const TextCharacter& character) { return character.code == ' '; });
    }

    void fill(const TextFrame& frame, const Report& report, std::size_t& steps) {
        if (frame.box().empty()) return;
        for (double top = frame.box().min.y;
             next_ < characters_.size() && top < frame.box().max.y;) {
            // A taller letter makes a taller line, which may have less room.
            std::vector<LinePiece> pieces;
            LineBox box;
            LineBox needed = boxes_[next_];
            do {
                box = needed;
                pieces = pieces_for(frame.gaps(top, box.height()), box);
                const std::size_t end = pieces.empty() ? next_ : pieces.back().end;
                needed = box_up_to(end).with(box);
                report.check(steps += frame.edge_count() + end - next_ + 1, limits::flow_steps,
                             content_.spans.front().element->line);
            } while (needed.height() > box.height());
            for (const LinePiece& piece : pieces) {
                const Style& style = characters_[piece.first].span->paragraph->style;
                place(piece, top + box.before, share_to_left(style));
            }
            top +=
                pieces.empty() ? std::max(box.height(), frame.box().height() / 1000) : box.height();
        }
    }

    /// The first baseline passes through `start`, and `share` of `width` lies to its left.
    void wrap(Point start, double width, double share) {
        const Gap gap{start.x - width * share, start.x + width * (1 - share)};
        double baseline = start.y * progression();
        while (next_ < characters_.size()) {
            const LinePiece piece = piece_for(gap, next_, true);
            const LineBox box = box_up_to(piece.end);
            if (next_ > 0) baseline += box.before;
            place(piece, baseline, share);
            baseline += box.after;
        }
    }

private:
    [[nodiscard]] double progression() const {
        return content_.style().writing_mode == WritingMode::vertical_lr ? -1 : 1;
    }

    [[nodiscard]] LineBox box_of(const Style& style, const font::Metrics& metrics) const {
        const double size = style.font_size.value;
        LengthContext units = units_;
        units.font_size = size;
        units.viewport = {size, size};
        const double height = units(style.line_height, Axis::y);
        const double before =
            (height - size) / 2 + size * (content_.vertical() ? 0.5 : metrics.em_ascent);
        return {before, height - before};
    }

    [[nodiscard]] LineBox box_up_to(std::size_t end) const {
        LineBox box = boxes_[next_];
        for (std::size_t i = next_; i < end; ++i) box = box.with(boxes_[i]);
        return box;
    }

    /// The words from `first` that fit. If none does, that is nothing, unless a word may be split.
    [[nodiscard]] LinePiece piece_for(Gap gap, std::size_t first, bool may_split) const {
        LinePiece words{gap, first, first, first, 0};
        LinePiece letters = words;
        double width = 0;
        for (std::size_t i = first; i < characters_.size(); ++i) {
            const TextCharacter& character = characters_[i];
            width += advances_[i];
            if (character.code != ' ') {
                if (width > gap.right - gap.left && advances_[i] > 0 && (i > first || !may_split)) {
                    return words.end == first && may_split ? letters : words;
                }
                letters.ink_end = i + 1;
                letters.width = width;
            }
            letters.end = i + 1;
            if (character.ends_paragraph || i + 1 == characters_.size()) break;
            if (font::may_break_line(character.code, characters_[i + 1].code)) words = letters;
        }
        return letters;
    }

    [[nodiscard]] std::vector<LinePiece> pieces_for(std::span<const Gap> gaps, LineBox box) const {
        std::vector<LinePiece> pieces;
        std::size_t first = next_;
        for (const Gap gap : gaps) {
            // Inkscape splits a word only where there is no hope of a wider gap.
            const LinePiece piece = piece_for(gap, first, gap.right - gap.left >= 4 * box.height());
            if (piece.end == first) continue;
            pieces.push_back(piece);
            first = piece.end;
            if (ends_paragraph(piece)) break;
        }
        return pieces;
    }

    [[nodiscard]] bool ends_paragraph(const LinePiece& piece) const {
        return piece.end == characters_.size() || characters_[piece.end - 1].ends_paragraph;
    }

    void place(const LinePiece& piece, double baseline, double share) {
        next_ = piece.end;
        const std::span ink =
            std::span(characters_).subspan(piece.first, piece.ink_end - piece.first);
        if (ink.empty()) return;
        const double spare = piece.gap.right - piece.gap.left - piece.width;
        const auto spaces = std::ranges::count(ink, U' ', &TextCharacter::code);
        const bool justified = ink.front().span->paragraph->style.align == TextAlign::justify &&
                               spaces > 0 && !ends_paragraph(piece);
        for (TextCharacter& character : ink) {
            character.dropped = false;
            if (justified && character.code == ' ') {
                character.widening = spare / static_cast<double>(spaces);
            }
        }
        ink.front().x = piece.gap.left + (justified ? 0 : spare * share);
        ink.front().y = baseline * progression();
    }

    const TextContent& content_;
    std::vector<TextCharacter>& characters_;
    LengthContext units_;
    std::vector<double> advances_;
    std::vector<LineBox> boxes_;
    std::size_t next_ = 0;  ///< The first character that has no line yet.
};

std::vector<Contour> mapped_contours(std::vector<Contour> contours, const Affine& map) {
    for (Contour& contour : contours) transform(contour.path, map);
    return contours;
}

}  // namespace

bool flows(const TextContent& content) {
    if (content.spans.front().element->tag == Tag::flow_root) return true;
    const Style& style = content.style();
    if (style.inline_size.value <= 0 && !style.shape_inside.starts_with("url(")) return false;
    return !content.has_placed_spans;
}

bool flow(TextContent& content, std::span<const PlacedGlyph> measured, const FlowRegions& regions,
          const LengthContext& units, const Report& report, std::size_t& steps) {
    const Style& style = content.style();
    const bool has_frames =
        !regions.inside.empty() || content.spans.front().element->tag == Tag::flow_root;
    const double line_length = units(style.inline_size, content.vertical() ? Axis::y : Axis::x);
    if (!has_frames && line_length <= 0) return true;
    const Point start{content.characters.front().x.value_or(0),
                      content.characters.front().y.value_or(0)};
    LineBreaker breaker(content, measured, units);
    content.flowed = true;
    if (!has_frames) breaker.wrap(start, line_length, anchored_share(style));
    const Affine map = breaker.to_own_units();
    const std::vector<Contour> excluded = mapped_contours(regions.excluded, map);
    const double padding = std::max(0.0, units(style.shape_padding, Axis::diagonal));
    for (const std::vector<Contour>& inside : regions.inside) {
        const TextFrame frame(mapped_contours(inside, map), excluded, padding);
        report.check(steps += frame.edge_count(), limits::flow_steps,
                     content.spans.front().element->line);
        breaker.fill(frame, report, steps);
    }
    return breaker.done();
}

}  // namespace plotline::svg
