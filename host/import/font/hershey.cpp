// Sets text in the built-in single-line letters.
#include <map>

#include "common/base/text.hpp"
#include "common/lettering/letters.hpp"
#include "host/import/font/font.hpp"

namespace plotline::font {
namespace {

/// In ems, as in most outline fonts.
constexpr double cap_height = 0.7;
constexpr Metrics hershey_metrics{25.0 / 30, 7.0 / 30, 14.0 / 30};

struct HersheyGlyph {
    std::vector<Contour> contours;
    double advance = 0;
    bool missing = false;
};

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

/// The ASCII character that does for a typographic one.
char32_t plain_form(char32_t character) {
    constexpr std::u32string_view fancy = U"\u00a0‘’“”‐‑–—−×";
    constexpr std::u32string_view plain = U" ''\"\"-----x";
    const std::size_t index = fancy.find(character);
    return index == fancy.npos ? character : plain[index];
}

class HersheyFonts final : public Library {
public:
    Run shape(std::u32string_view text, const Request& request) override {
        const lettering::Face face = hershey_face_for(request);
        Run run{{}, hershey_metrics};
        for (std::size_t i = 0; i < text.size(); ++i) {
            const HersheyGlyph& glyph = find(face, plain_form(text[i]));
            run.glyphs.push_back({i, glyph.contours, glyph.advance, {}, glyph.missing});
        }
        return run;
    }

private:
    const HersheyGlyph& find(lettering::Face face, char32_t character) {
        const auto [entry, is_new] = glyphs_.try_emplace({face, character});
        HersheyGlyph& glyph = entry->second;
        if (!is_new) return glyph;
        std::optional<lettering::Letter> letter = lettering::letter(character, face);
        glyph.missing = !letter;
        if (!letter) letter = lettering::letter(' ', face);
        glyph.advance = letter->advance * cap_height;
        for (const lettering::Polyline& stroke : letter->strokes) {
            glyph.contours.push_back({polyline(stroke)});
            transform(glyph.contours.back().path, Affine::scaling(cap_height, -cap_height));
        }
        return glyph;
    }

    std::map<std::pair<lettering::Face, char32_t>, HersheyGlyph> glyphs_;
};

}  // namespace

std::unique_ptr<Library> hershey_fonts() {
    return std::make_unique<HersheyFonts>();
}

}  // namespace plotline::font
