// Sets text in single lines: the built-in letters, or those of a font file.
#include <hb.h>

#include <algorithm>
#include <optional>

#include "common/base/text.hpp"
#include "common/lettering/letters.hpp"
#include "host/import/font/font.hpp"

namespace plotline::font {
namespace {

using Outline = StrokeFont::Outline;

/// In ems, as in most outline fonts.
constexpr double hershey_cap_height = 0.7;
constexpr Metrics hershey_metrics{25.0 / 30, 7.0 / 30, 14.0 / 30, 25.0 / 32};

lettering::Face hershey_face_for(const Request& request) {
    using enum lettering::Face;
    const bool bold = request.weight >= 600;
    for (const std::string& family : request.families) {
        const std::string name = to_lower(family);
        const auto has = [&](auto... parts) { return ((name.find(parts) != name.npos) || ...); };
        if (has("sans", "mono")) break;
        if (has("cursive", "script")) return script;
        if (has("fantasy", "blackletter", "fraktur")) return blackletter;
        if (has("serif", "times", "georgia", "garamond")) {
            if (request.italic) return bold ? serif_bold_italic : serif_italic;
            return bold ? serif_bold : serif;
        }
    }
    return bold ? sans_bold : sans;
}

/// Takes a letter apart as far as Unicode does, so that "ệ" can be built of an "e" and two accents.
std::u32string taken_apart(std::u32string cluster) {
    hb_codepoint_t base = 0;
    hb_codepoint_t accent = 0;
    while (hb_unicode_decompose(hb_unicode_funcs_get_default(), cluster[0], &base, &accent) != 0) {
        cluster[0] = base;
        if (accent != 0) cluster.insert(1, 1, accent);
    }
    return cluster;
}

std::optional<Outline> built_outline(std::u32string_view cluster,
                                     const lettering::Alphabet& alphabet, double cap_height) {
    std::optional<lettering::Letter> letter = lettering::letter(cluster, alphabet);
    if (!letter) {
        const std::u32string parts = taken_apart(std::u32string(cluster));
        if (lettering::cluster_size(parts) == parts.size()) {
            letter = lettering::letter(parts, alphabet);
        }
    }
    if (!letter) return std::nullopt;
    Outline outline{{}, letter->advance * cap_height};
    for (const lettering::Polyline& stroke : letter->strokes) {
        outline.contours.push_back({polyline(stroke)});
        transform(outline.contours.back().path, Affine::scaling(cap_height, -cap_height));
    }
    return outline;
}

Glyph glyph_of(const std::optional<Outline>& outline) {
    if (!outline) return {.advance = 0.5, .missing = true};
    return {.contours = outline->contours, .advance = outline->advance};
}

/// Sets one glyph after another. A font only has to find them.
class StrokeLibrary : public Library {
public:
    Run shape(std::u32string_view given, const Request& request) final {
        const bool backwards = request.direction == Direction::right_to_left;
        std::u32string text(given);
        if (backwards) {
            for (char32_t& c : text) c = hb_unicode_mirroring(hb_unicode_funcs_get_default(), c);
        }
        Run run{{}, metrics()};
        for (std::u32string_view rest = text; !rest.empty();) {
            const std::size_t character = text.size() - rest.size();
            run.glyphs.push_back(take_glyph(rest, request));
            run.glyphs.back().character = character;
        }
        if (backwards) std::ranges::reverse(run.glyphs);
        if (request.direction == Direction::top_to_bottom) stack(run.glyphs, run.metrics);
        return run;
    }

    [[nodiscard]] virtual Metrics metrics() const = 0;

    /// Takes the characters that it stands for off the front of `text`.
    [[nodiscard]] virtual Glyph take_glyph(std::u32string_view& text, const Request& request) = 0;
};

class HersheyFonts final : public StrokeLibrary {
public:
    [[nodiscard]] Metrics metrics() const override { return hershey_metrics; }

    Glyph take_glyph(std::u32string_view& text, const Request& request) override {
        const std::u32string_view cluster = text.substr(0, lettering::cluster_size(text));
        text.remove_prefix(cluster.size());
        const lettering::Face face = hershey_face_for(request);
        const auto [entry, is_new] = outlines_.try_emplace({face, std::u32string(cluster)});
        if (is_new) {
            entry->second = built_outline(cluster, lettering::built_in(face), hershey_cap_height);
        }
        return glyph_of(entry->second);
    }

private:
    std::map<std::pair<lettering::Face, std::u32string>, std::optional<Outline>> outlines_;
};

class FileFont final : public StrokeLibrary {
public:
    explicit FileFont(StrokeFont font) : font_(std::move(font)) {
        // The heights that such files state are seldom true.
        cap_height_ = height_of(U"H").value_or(hershey_cap_height);
        font_.metrics.x_height = height_of(U"x").value_or(font_.metrics.x_height);
    }

    [[nodiscard]] Metrics metrics() const override { return font_.metrics; }

    Glyph take_glyph(std::u32string_view& text, const Request& request) override {
        const bool in_row = request.direction == Direction::left_to_right;
        const std::u32string_view whole = text;
        std::size_t size = lettering::cluster_size(text);
        if (in_row && request.ligatures) size = std::max(size, longest_ligature(text));
        text.remove_prefix(size);
        Glyph glyph = find(whole.substr(0, size));
        if (glyph.missing) {
            text = whole;
            glyph = fallback_.take_glyph(text, request);
            glyph.stand_in = "Hershey";
        } else if (in_row && !text.empty()) {
            const auto pair = font_.kerning.find({whole[size - 1], text.front()});
            if (pair != font_.kerning.end()) glyph.advance -= pair->second;
        }
        return glyph;
    }

private:
    [[nodiscard]] std::optional<double> height_of(std::u32string_view letter) const {
        const auto found = font_.glyphs.find(letter);
        if (found == font_.glyphs.end()) return std::nullopt;
        const double height = -bounds(found->second.contours).min.y;
        return height > 0.1 && height < 10 ? std::optional(height) : std::nullopt;
    }

    [[nodiscard]] std::size_t longest_ligature(std::u32string_view text) const {
        constexpr std::size_t longest = 8;
        std::size_t size = std::min(text.size(), longest);
        while (size > 1 && !font_.glyphs.contains(text.substr(0, size))) --size;
        return size;
    }

    Glyph find(std::u32string_view cluster) {
        if (const auto own = font_.glyphs.find(cluster); own != font_.glyphs.end()) {
            return {.contours = own->second.contours, .advance = own->second.advance};
        }
        const auto [entry, is_new] = built_.try_emplace(std::u32string(cluster));
        if (is_new) {
            const lettering::Alphabet alphabet{[this](char32_t c) { return as_letter(c); }};
            entry->second = built_outline(cluster, alphabet, cap_height_);
        }
        return glyph_of(entry->second);
    }

    [[nodiscard]] std::optional<lettering::Letter> as_letter(char32_t character) const {
        constexpr double tolerance = 0.001;
        const auto own = font_.glyphs.find(std::u32string_view(&character, 1));
        if (own == font_.glyphs.end()) return std::nullopt;
        lettering::Letter letter{{}, own->second.advance / cap_height_};
        for (Contour contour : own->second.contours) {
            transform(contour.path, Affine::scaling(1 / cap_height_, -1 / cap_height_));
            letter.strokes.push_back(flatten(contour.path, tolerance));
        }
        return letter;
    }

    StrokeFont font_;
    double cap_height_ = 0;
    std::map<std::u32string, std::optional<Outline>> built_;
    HersheyFonts fallback_;
};

}  // namespace

std::unique_ptr<Library> hershey_fonts() {
    return std::make_unique<HersheyFonts>();
}

std::unique_ptr<Library> only(StrokeFont font) {
    return std::make_unique<FileFont>(std::move(font));
}

}  // namespace plotline::font
