#include "host/import/svg/text_font.hpp"

#include <algorithm>
#include <array>
#include <filesystem>

#include "common/base/encoding.hpp"
#include "common/base/files.hpp"
#include "common/base/text.hpp"
#include "host/import/svg/document.hpp"
#include "host/import/svg/path_data.hpp"

namespace plotline::svg {
namespace {

constexpr std::size_t largest_font = std::size_t{32} << 20U;
constexpr Limit kerning_pairs{1'000'000, "kerning pairs"};
constexpr const char* font_remedy =
    "give an SVG stroke font, such as one from the svg_fonts folder of Inkscape's extensions";

std::u32string characters_of(std::string_view text) {
    std::u32string characters;
    while (!text.empty()) characters += take_character(text);
    return characters;
}

/// The fonts that come with Inkscape have signs, such as "±", that lie on top of the next letter.
void bring_into_cell(font::StrokeFont::Outline& glyph) {
    const Box ink = bounds(glyph.contours);
    if (ink.empty() || glyph.advance <= 0 || ink.min.x < 0.8 * glyph.advance) return;
    const Affine shift = Affine::translation({glyph.advance / 2 - ink.centre().x, 0});
    for (Contour& contour : glyph.contours) transform(contour.path, shift);
}

struct FontReader {
    const Document& document;
    const Report& report;
    font::StrokeFont result;
    double em = 1000;
    std::size_t segments = 0;
    std::size_t pairs = 0;
    std::map<std::string_view, char32_t> named;

    [[nodiscard]] std::vector<const Element*> children(const Element& parent,
                                                       std::string_view name) const {
        std::vector<const Element*> found;
        for (const Element* child = document.first_child(parent); child != nullptr;
             child = document.next_sibling(*child)) {
            if (document.names()[child->name] == name) found.push_back(child);
        }
        return found;
    }

    [[nodiscard]] std::optional<double> number(const Element& element,
                                               std::string_view name) const {
        const std::optional<std::string_view> text = document.find(element, name);
        if (!text) return std::nullopt;
        const std::optional<double> value = parse_number(trim(*text));
        if (!value || std::abs(*value) > limits::coordinate) {
            report.refuse(element.line, std::string(name) + " is not a usable number",
                          "mend that line");
        }
        return value;
    }

    void read(const Element& root) {
        for (const Element* face : children(root, "font-face")) read_face(*face);
        const double advance = number(root, "horiz-adv-x").value_or(em / 2);
        for (const Element* glyph : children(root, "glyph")) read_glyph(*glyph, advance);
        for (const Element* pair : children(root, "hkern")) read_kerning(*pair);
    }

    void read_face(const Element& face) {
        em = number(face, "units-per-em").value_or(em);
        if (em < 1e-3) {
            report.refuse(face.line, "units-per-em must be above zero", "most fonts have 1000");
        }
        font::Metrics& metrics = result.metrics;
        metrics.ascent = std::abs(number(face, "ascent").value_or(metrics.ascent * em)) / em;
        metrics.descent = std::abs(number(face, "descent").value_or(metrics.descent * em)) / em;
        if (metrics.ascent > 0) {
            metrics.em_ascent = metrics.ascent / (metrics.ascent + metrics.descent);
        }
    }

    void read_glyph(const Element& glyph, double advance) {
        const std::u32string characters = characters_of(document.get(glyph, "unicode"));
        if (characters.empty()) return;
        Figure figure = parse_path_data(document.get(glyph, "d"), limits::segments.most - segments);
        if (figure.faulty) {
            report.refuse(glyph.line, "a glyph's path has an error", "mend that line");
        }
        for (Contour& contour : figure.contours) {
            segments += contour.path.segments.size();
            transform(contour.path, Affine::scaling(1 / em, -1 / em));
        }
        report.check(segments, limits::segments, glyph.line);
        constexpr double farthest_in_ems = 100;
        if (!Box{{}, {}}.grown(farthest_in_ems).contains(bounds(figure.contours))) {
            report.refuse(glyph.line, "a glyph is past the limit of 100 ems",
                          "check units-per-em in <font-face>");
        }
        font::StrokeFont::Outline outline{std::move(figure.contours),
                                          number(glyph, "horiz-adv-x").value_or(advance) / em};
        bring_into_cell(outline);
        result.glyphs.try_emplace(characters, std::move(outline));
        if (characters.size() == 1) named.emplace(document.get(glyph, "glyph-name"), characters[0]);
    }

    /// One side of a pair is a list of characters, and a list of glyphs' names.
    [[nodiscard]] std::u32string side(const Element& pair, std::string_view characters,
                                      std::string_view names) const {
        const std::string_view listed = document.get(pair, characters);
        std::u32string all = listed == "," ? U"," : U"";
        for (const std::string_view item : split(listed, ',')) {
            if (const std::u32string one = characters_of(item); one.size() == 1) all += one;
        }
        for (const std::string_view name : split(document.get(pair, names), ',')) {
            const auto found = named.find(trim(name));
            if (found != named.end() && !found->first.empty()) all += found->second;
        }
        return all;
    }

    void read_kerning(const Element& pair) {
        const double closer = number(pair, "k").value_or(0) / em;
        const std::u32string seconds = side(pair, "u2", "g2");
        for (const char32_t first : side(pair, "u1", "g1")) {
            report.check(pairs += seconds.size(), kerning_pairs, pair.line);
            for (const char32_t second : seconds) {
                result.kerning.try_emplace({first, second}, closer);
            }
        }
    }
};

bool is_binary_font(std::string_view bytes) {
    using namespace std::string_view_literals;
    constexpr std::array signatures{"\0\1\0\0"sv, "OTTO"sv, "true"sv, "ttcf"sv, "wOFF"sv, "wOF2"sv};
    return std::ranges::count(signatures, bytes.substr(0, 4)) > 0;
}

}  // namespace

font::StrokeFont read_font(const std::string& path) {
    Report report(std::filesystem::path(path).filename().string());
    std::string bytes = read_file(path, largest_font);
    if (is_binary_font(bytes)) {
        throw InputError(report.file() + " is a font of outlines, not an SVG stroke font",
                         "install it, and name it in the drawing's font-family");
    }
    const Document document(xml_text(std::move(bytes), report), report);
    FontReader reader{document, report, {.name = report.file()}};
    const auto root = std::ranges::find_if(document.elements(), [&](const Element& element) {
        return document.names()[element.name] == "font";
    });
    if (root != document.elements().end()) reader.read(*root);
    if (reader.result.glyphs.empty()) {
        throw InputError(report.file() + " has no <font> with glyphs", font_remedy);
    }
    return std::move(reader.result);
}

}  // namespace plotline::svg
