#include "host/import/svg/text_shaping.hpp"

#include <algorithm>
#include <tuple>

#include "common/base/text.hpp"
#include "host/import/font/unicode.hpp"

namespace plotline::svg {
namespace {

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

/// The control characters that do what `unicode-bidi` says: those before, and those after.
std::pair<std::u32string, std::u32string> bidi_controls(const Style& style) {
    constexpr char32_t end_embedding = 0x202c;
    constexpr char32_t end_isolate = 0x2069;
    constexpr char32_t guessing_isolate = 0x2068;
    const char32_t embedding = style.right_to_left ? 0x202b : 0x202a;
    const char32_t forcing = style.right_to_left ? 0x202e : 0x202d;
    const char32_t isolate = style.right_to_left ? 0x2067 : 0x2066;
    switch (style.unicode_bidi) {
        case UnicodeBidi::normal: break;
        case UnicodeBidi::embed: return {{embedding}, {end_embedding}};
        case UnicodeBidi::isolate: return {{isolate}, {end_isolate}};
        case UnicodeBidi::plaintext: return {{guessing_isolate}, {end_isolate}};
        case UnicodeBidi::bidi_override: return {{forcing}, {end_embedding}};
        case UnicodeBidi::isolate_override:
            return {{isolate, forcing}, {end_embedding, end_isolate}};
    }
    return {};
}

/// The spans round a character that set a direction, from the outermost.
std::vector<const TextSpan*> embeddings_of(const TextSpan* span) {
    constexpr int deepest = 32;
    std::vector<const TextSpan*> found;
    for (int depth = 0; span != nullptr && depth < deepest; ++depth, span = span->parent) {
        if (span->style.unicode_bidi != UnicodeBidi::normal) found.insert(found.begin(), span);
    }
    return found;
}

using Characters = std::span<const TextCharacter* const>;

std::vector<font::BidiLevel> levels_of(Characters chunk) {
    std::u32string line;
    std::vector<std::size_t> places;
    std::vector<const TextSpan*> open;
    for (const TextCharacter* character : chunk) {
        const std::vector<const TextSpan*> wanted = embeddings_of(character->span);
        const std::size_t shared = std::ranges::mismatch(open, wanted).in1 - open.begin();
        for (std::size_t i = open.size(); i-- > shared;) {
            line += bidi_controls(open[i]->style).second;
        }
        for (std::size_t i = shared; i < wanted.size(); ++i) {
            line += bidi_controls(wanted[i]->style).first;
        }
        open = wanted;
        places.push_back(line.size());
        line += character->code;
    }
    const std::vector<font::BidiLevel> all =
        font::bidi_levels(line, chunk.front()->span->paragraph->style.right_to_left);
    std::vector<font::BidiLevel> levels;
    levels.reserve(places.size());
    for (const std::size_t place : places) levels.push_back(all[place]);
    return levels;
}

bool have_one_font(const Style& a, const Style& b) {
    return std::tie(a.font_family, a.font_size.value, a.font_weight, a.italic) ==
           std::tie(b.font_family, b.font_size.value, b.font_weight, b.italic);
}

struct Shaper {
    const TextContent& content;
    font::Library& fonts;
    LengthContext units;
    std::vector<PlacedGlyph> glyphs;

    [[nodiscard]] bool is_upright(const TextCharacter& character) const {
        const TextOrientation orientation = character.span->style.orientation;
        return content.vertical() && orientation != TextOrientation::sideways &&
               (orientation == TextOrientation::upright || font::stands_upright(character.code));
    }

    /// A run has one span, one direction and one orientation.
    void add_chunk(Characters chunk) {
        const std::vector<font::BidiLevel> levels = levels_of(chunk);
        for (std::size_t first = 0, end = 0; first < chunk.size(); first = end) {
            const TextCharacter& head = *chunk[first];
            const auto belongs = [&](const TextCharacter& next) {
                // Arabic letters join from one span to the next.
                const bool joins =
                    levels[first] % 2 == 1 && have_one_font(head.span->style, next.span->style);
                return (next.span == head.span || joins) &&
                       (is_upright(next) == is_upright(head) || font::is_mark(next.code));
            };
            do {
                ++end;
            } while (end < chunk.size() && levels[end] == levels[first] && belongs(*chunk[end]));
            add_run(chunk.subspan(first, end - first), levels[first]);
        }
    }

    void add_run(Characters run, font::BidiLevel level) {
        const Style& style = run.front()->span->style;
        const bool upright = is_upright(*run.front());
        const bool backwards = level % 2 == 1 && !upright;
        units.viewport = {style.font_size.value, style.font_size.value};
        const double letter_spacing = units(style.letter_spacing, Axis::x);
        font::Request request = font_request(style);
        request.ligatures = letter_spacing == 0;
        if (upright) request.direction = font::Direction::top_to_bottom;
        if (backwards) request.direction = font::Direction::right_to_left;
        std::u32string text;
        for (const TextCharacter* character : run) {
            if (!text.empty() &&
                (character->dx.value_or(0) != 0 || character->dy.value_or(0) != 0)) {
                request.ligatures = false;
            }
            text += character->code;
        }
        font::Run shaped = fonts.shape(text, request);
        if (backwards) std::ranges::reverse(shaped.glyphs);

        const bool centred = content.vertical() && style.baseline == Baseline::alphabetic;
        const double drop =
            baseline_drop(centred ? Baseline::central : style.baseline, shaped.metrics) -
            (upright ? baseline_drop(Baseline::central, shaped.metrics) : 0);
        for (font::Glyph glyph : shaped.glyphs) {
            const TextCharacter* source = run[glyph.character];
            glyph.character = source - content.characters.data();
            double advance = glyph.advance * style.font_size.value + source->widening;
            if (glyph.advance != 0) advance += letter_spacing;
            if (source->code == ' ') advance += units(style.word_spacing, Axis::x);
            const bool leads = glyphs.empty() || glyphs.back().source != source;
            glyphs.push_back({glyph, shaped.metrics, source, upright ? font::BidiLevel{} : level,
                              upright, leads, drop, advance});
        }
    }
};

}  // namespace

bool starts_chunk(const TextCharacter& character, const TextCharacter& before) {
    return character.x || character.y || character.span->text_path != before.span->text_path;
}

std::vector<PlacedGlyph> shape(const TextContent& content, font::Library& fonts,
                               const LengthContext& units) {
    Shaper shaper{content, fonts, units};
    std::vector<const TextCharacter*> chunk;
    for (const TextCharacter& character : content.characters) {
        if (character.dropped) continue;
        if (!chunk.empty() && starts_chunk(character, *chunk.back())) {
            cancellation_point();
            shaper.add_chunk(chunk);
            chunk.clear();
        }
        chunk.push_back(&character);
    }
    if (!chunk.empty()) shaper.add_chunk(chunk);
    return std::move(shaper.glyphs);
}

}  // namespace plotline::svg
