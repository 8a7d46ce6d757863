#include "host/import/svg/text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/base/encoding.hpp"
#include "common/base/text.hpp"
#include "host/import/svg/text_content.hpp"

namespace plotline::svg {
namespace {

struct PlacedGlyph {
    font::Glyph glyph;  ///< Its `character` counts from the start of the text.
    const TextCharacter* source;
    bool leads;      ///< It is its character's first glyph, and takes the character's position.
    double advance;  ///< In user units, with spacing.
    double stretch = 1;
    Point at;
};

font::Request font_request(const Style& style) {
    font::Request request{{}, style.font_weight, style.italic};
    for (const std::string_view family : split(style.font_family, ',')) {
        if (!unquoted(family).empty()) request.families.emplace_back(unquoted(family));
    }
    return request;
}

/// How far, in ems, the alphabetic baseline lies below the one that the style names.
double baseline_drop(Baseline baseline, const font::Metrics& metrics) {
    switch (baseline) {
        case Baseline::middle: return metrics.x_height / 2;
        case Baseline::central: return (metrics.ascent - metrics.descent) / 2;
        case Baseline::hanging: return metrics.ascent * 0.8;
        case Baseline::top: return metrics.ascent;
        case Baseline::bottom: return -metrics.descent;
        default: return 0;
    }
}

/// Shapes each run of characters that share a span and have no position of their own.
std::vector<PlacedGlyph> shape(const TextContent& content, font::Library& fonts,
                               LengthContext units) {
    const std::vector<TextCharacter>& characters = content.characters;
    std::vector<PlacedGlyph> glyphs;
    for (std::size_t first = 0, end = 0; first < characters.size(); first = end) {
        const TextSpan& span = *characters[first].span;
        std::u32string run;
        do {
            run += characters[end++].code;
        } while (end < characters.size() && characters[end].span == &span && !characters[end].x &&
                 !characters[end].y);
        const Style& style = span.style;
        units.viewport = {style.font_size.value, style.font_size.value};
        const double letter_spacing = units(style.letter_spacing, Axis::x);
        font::Request request = font_request(style);
        request.ligatures = letter_spacing == 0;
        const font::Run shaped = fonts.shape(run, request);
        for (font::Glyph glyph : shaped.glyphs) {
            glyph.character += first;
            glyph.offset.y += baseline_drop(style.baseline, shaped.metrics);
            const TextCharacter& source = characters[glyph.character];
            double advance = glyph.advance * style.font_size.value;
            if (glyph.advance != 0) advance += letter_spacing;
            if (source.code == ' ') advance += units(style.word_spacing, Axis::x);
            glyphs.push_back(
                {glyph, &source, glyphs.empty() || glyphs.back().source != &source, advance});
        }
        // Right-to-left glyphs come last character first, but the position is the whole run's.
        const std::span added = std::span(glyphs).last(shaped.glyphs.size());
        const auto lead = std::ranges::find(added, &characters[first], &PlacedGlyph::source);
        if (lead != added.end()) std::swap(lead->source, added.front().source);
    }
    return glyphs;
}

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

void anchor(std::span<PlacedGlyph> chunk) {
    if (chunk.empty()) return;
    const Style& style = chunk.front().source->span->style;
    double share = style.anchor == Anchor::start ? 0 : style.anchor == Anchor::middle ? 0.5 : 1;
    if (style.right_to_left) share = 1 - share;
    const double width = chunk.back().at.x + chunk.back().advance - chunk.front().at.x;
    for (PlacedGlyph& set : chunk) set.at.x -= width * share;
}

/// On a path, X runs along it from its start and Y across it.
void position(std::span<PlacedGlyph> glyphs) {
    Point pen;
    std::size_t chunk = 0;
    const Element* text_path = nullptr;
    for (std::size_t i = 0; i < glyphs.size(); ++i) {
        const TextCharacter& source = *glyphs[i].source;
        if (glyphs[i].leads) {
            const bool changes_path = source.span->text_path != text_path;
            text_path = source.span->text_path;
            if (source.x || source.y || changes_path) {
                anchor(glyphs.subspan(chunk, i - chunk));
                chunk = i;
            }
            if (changes_path && text_path != nullptr) pen = {};
            pen.x = source.x.value_or(pen.x) + source.dx.value_or(0);
            if (text_path == nullptr) pen.y = source.y.value_or(pen.y);
            pen.y += source.dy.value_or(0);
        }
        glyphs[i].at = pen;
        pen.x += glyphs[i].advance;
    }
    anchor(glyphs.subspan(chunk));
}

/// The path of a <textPath>, measured.
class TextPath {
public:
    TextPath(const std::vector<Contour>& contours, std::string_view start_offset,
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

    /// Where a glyph's origin goes, unless its middle is off the path.
    [[nodiscard]] std::optional<Affine> place(const PlacedGlyph& set) const {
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

private:
    std::vector<Segment> segments_;
    std::vector<double> reached_{0};
    double offset_ = 0;
};

void append_outline(std::vector<Contour>& contours, const PlacedGlyph& set, const Affine& origin) {
    const TextSpan& span = *set.source->span;
    const double size = span.style.font_size.value;
    if (size <= 0) return;
    const Affine map = origin * Affine::translation({0, -span.rise}) *
                       Affine::rotation(set.source->rotation.value_or(0)) *
                       Affine::scaling(size * set.stretch, size) *
                       Affine::translation(set.glyph.offset);
    for (const Contour& contour : set.glyph.contours) {
        transform(contours.emplace_back(contour).path, map);
    }
}

/// Single lines are drawn in the colour that the letters would have been filled with.
Style as_single_lines(Style style) {
    constexpr double stem_in_ems = 1e-4;
    const bool filled = style.fill.paint.visible() || !style.fill.server.empty() ||
                        style.fill.kind != PaintValue::Kind::plain;
    if (filled) {
        style.stroke = style.fill;
        style.stroke_opacity = style.fill_opacity;
    }
    style.fill = {};
    style.stroke_width = {style.font_size.value * stem_in_ems};
    style.dashes = nullptr;
    return style;
}

}  // namespace

void Typesetter::set(const Element& text, const Style& style, const LengthContext& units,
                     const PathSource& path_of, const Sink& sink) {
    const TextContent content =
        content_of(text, style, units, document_, cascade_, report_, characters_);
    if (content.characters.empty()) return;
    const bool single_lines = kind_ == read::SvgOptions::Text::stroke;
    if (!fonts_) fonts_ = single_lines ? font::hershey_fonts() : font::system_fonts();
    if (style.writing_mode != WritingMode::horizontal) {
        report_.omit("cannot stack", "vertical text", text.line, "it is set in a row");
    }
    if (std::ranges::any_of(content.spans, [](const TextSpan& span) {
            return span.style.underline || span.style.overline || span.style.line_through;
        })) {
        report_.omit("cannot draw", "underline", text.line, "convert the text to paths");
    }
    std::vector<PlacedGlyph> glyphs = shape(content, *fonts_, units);
    for (std::size_t inner_first = content.spans.size(); inner_first-- > 0;) {
        fit_to_text_length(glyphs, content.spans[inner_first], document_, units);
    }
    position(glyphs);

    std::unordered_map<const Element*, TextPath> text_paths;
    for (const PlacedGlyph& set : glyphs) {
        if (set.glyph.missing) {
            if (missing_.empty()) first_missing_line_ = text.line;
            missing_.insert(content.characters[set.glyph.character].code);
        }
        const TextSpan& span = *set.source->span;
        std::optional<Affine> origin = Affine::translation(set.at);
        if (const Element* path = span.text_path) {
            if (!text_paths.contains(path)) {
                text_paths.emplace(
                    path, TextPath(path_of(*path), document_.get(*path, "startOffset"), units));
            }
            origin = text_paths.at(path).place(set);
        }
        std::vector<Contour> contours;
        if (origin) append_outline(contours, set, *origin);
        Style paint = single_lines ? as_single_lines(span.style) : span.style;
        paint.fill_rule = paint.clip_rule = FillRule::nonzero;
        sink(std::move(contours), paint);
    }
}

Warnings Typesetter::warnings() const {
    if (!fonts_) return {};
    Warnings all;
    for (const auto& [wanted, used] : fonts_->substitutions()) {
        all.push_back(
            {printable(fmt::format("the font \"{}\" is not installed, or lacks a "
                                   "character: used \"{}\"",
                                   wanted, used))});
    }
    if (missing_.empty()) return all;
    constexpr std::size_t most_named = 40;
    std::string named;
    std::size_t count = 0;
    for (const char32_t character : missing_) {
        if (++count > most_named) break;
        append_utf8(named += ' ', character);
    }
    all.push_back(
        {printable(fmt::format(
             "cannot draw {} that {} (first on line {}):{}{}",
             counted(missing_.size(), "character"),
             kind_ == read::SvgOptions::Text::stroke ? "the Hershey fonts lack" : "no font has",
             first_missing_line_, named, count > most_named ? " ..." : "")),
         Warning::Kind::omission});
    return all;
}

}  // namespace plotline::svg
