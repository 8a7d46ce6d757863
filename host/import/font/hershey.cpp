// The Hershey Fonts were originally created by Dr. A. V. Hershey while working at the U. S.
// National Bureau of Standards. The format of the font data was originally created by James Hurt,
// Cognition, Inc.
#include <algorithm>
#include <map>

#include "common/base/embedded.hpp"
#include "common/base/text.hpp"
#include "host/import/font/font.hpp"

namespace plotline::font {

std::span<const EmbeddedFile> hershey_files();

namespace {

/// Capitals are 21 units high, and so 0.7 em, as in most outline fonts.
constexpr double hershey_em = 30;
constexpr double hershey_baseline = 9;
constexpr Metrics hershey_metrics{25 / hershey_em, 7 / hershey_em, 14 / hershey_em};

struct HersheyGlyph {
    std::vector<Contour> contours;
    double advance = 0;
};

/// Each number is a letter, counted from 'R'. The first pair is the margins; " R" lifts the pen.
HersheyGlyph parse_hershey_glyph(std::string_view pairs) {
    const double left = pairs[0] - 'R';
    HersheyGlyph glyph{{}, (pairs[1] - pairs[0]) / hershey_em};
    std::vector<Point> points;
    for (std::size_t i = 2; i <= pairs.size(); i += 2) {
        if (i + 1 < pairs.size() && pairs[i] != ' ') {
            points.push_back(Point{pairs[i] - 'R' - left, pairs[i + 1] - 'R' - hershey_baseline} /
                             hershey_em);
        } else if (!points.empty()) {
            glyph.contours.push_back({polyline(points)});
            points.clear();
        }
    }
    return glyph;
}

/// A line for each glyph, from the space onwards in the order of ASCII.
std::vector<HersheyGlyph> parse_hershey_face(std::string_view name) {
    constexpr std::size_t heading = 8;
    std::vector<HersheyGlyph> face;
    for (const EmbeddedFile& file : hershey_files()) {
        if (file.name != std::string(name) + ".jhf") continue;
        for (const std::string_view line : split(file.bytes, '\n')) {
            if (line.size() >= heading + 2) {
                face.push_back(parse_hershey_glyph(line.substr(heading)));
            }
        }
    }
    return face;
}

std::string_view hershey_face_for(const Request& request) {
    const bool bold = request.weight >= 600;
    for (const std::string& family : request.families) {
        const std::string name = to_lower(family);
        const auto has = [&](auto... parts) { return ((name.find(parts) != name.npos) || ...); };
        if (has("sans", "mono")) break;
        if (has("cursive", "script")) return "scripts";
        if (has("fantasy", "blackletter", "fraktur")) return "gothiceng";
        if (has("serif", "times", "georgia", "garamond")) {
            if (request.italic) return bold ? "timesib" : "timesi";
            return bold ? "timesrb" : "timesr";
        }
    }
    return bold ? "rowmand" : "rowmans";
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
        const std::string_view name = hershey_face_for(request);
        Run run{{}, hershey_metrics};
        for (std::size_t i = 0; i < text.size(); ++i) {
            const HersheyGlyph* found = find(name, plain_form(text[i]));
            const HersheyGlyph& glyph = found != nullptr ? *found : *find(name, ' ');
            run.glyphs.push_back({i, glyph.contours, glyph.advance, {}, found == nullptr});
        }
        return run;
    }

private:
    const HersheyGlyph* find(std::string_view name, char32_t character) {
        // The Greek face has its alphabet, in order, where the others have the Latin one.
        constexpr std::u32string_view capitals = U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ";
        constexpr std::u32string_view small = U"αβγδεζηθικλμνξοπρστυφχψω";
        for (const auto& [letters, first] : {std::pair(capitals, U'A'), std::pair(small, U'a')}) {
            const std::size_t index = letters.find(character);
            if (index != letters.npos) return find("greeks", first + static_cast<char32_t>(index));
        }
        if (character < ' ' || character > '~') return nullptr;
        std::vector<HersheyGlyph>& face = faces_[name];
        if (face.empty()) face = parse_hershey_face(name);
        return &face.at(character - ' ');
    }

    std::map<std::string_view, std::vector<HersheyGlyph>> faces_;
};

}  // namespace

std::unique_ptr<Library> hershey_fonts() {
    return std::make_unique<HersheyFonts>();
}

}  // namespace plotline::font
