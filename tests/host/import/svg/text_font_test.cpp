#include "common/base/files.hpp"
#include "tests/support/drawings.hpp"
#include "tests/support/places.hpp"

namespace plotline::test {
namespace {

Traced in_font(const std::string& font, const std::string& text) {
    const TemporaryFolder folder;
    write_file(folder / "font.svg", font);
    return trace_file(svg_page("<text x='10' y='50' font-size='20'>" + text + "</text>"), {},
                      {.font = folder / "font.svg"});
}

std::string font_of(const std::string& content) {
    return svg_page("<defs><font horiz-adv-x='50'><font-face units-per-em='100'/>" + content +
                    "</font></defs>");
}

const std::string two_letters =
    "<glyph unicode='a' d='M0 0V50'/>"
    "<glyph unicode='b' glyph-name='bee' horiz-adv-x='100' d='M0 0L50 50'/>";

TEST_CASE("a font file gives the letters, their spacing, kerning and ligatures") {
    const Traced plain = in_font(font_of(two_letters), "aba");
    check_lines(plain, {{{10, 50}, {10, 40}}, {{20, 50}, {30, 40}}, {{40, 50}, {40, 40}}});
    CHECK(plain.warnings.empty());
    check_lines(in_font(font_of(two_letters + "<hkern u1='a' g2='bee' k='25'/>"), "ab"),
                {{{10, 50}, {10, 40}}, {{15, 50}, {25, 40}}});
    check_lines(in_font(font_of(two_letters + "<glyph unicode='ab' d='M0 0H100'/>"), "ab"),
                {{{10, 50}, {30, 50}}});
}

TEST_CASE("a font file's letters get accents, and what else it lacks is borrowed and named") {
    const Traced accented = in_font(font_of(two_letters), "á");
    CHECK(accented.strokes().size() == 2);
    CHECK(accented.warnings.empty());
    CHECK_SAYS(in_font(font_of(two_letters), "aZ").told(),
               "used the Hershey fonts for 1 character that font.svg lacks: Z");
}

TEST_CASE("a sign that a font file puts on the next letter is brought into its own cell") {
    check_lines(in_font(font_of("<glyph unicode='±' d='M50 0H90'/>"), "±"), {{{11, 50}, {19, 50}}});
}

TEST_CASE("a file that is no stroke font is refused, with the way out") {
    const auto refusal = [](const std::string& font) {
        return error_from<InputError>([&] { in_font(font, "a"); });
    };
    CHECK_SAYS(refusal(svg_page("")), "font.svg has no <font> with glyphs");
    CHECK_SAYS(refusal("OTTO...."), "name it in the drawing's font-family");
    CHECK_SAYS(refusal(font_of("<glyph unicode='a' d='M0 0V1e9'/>")), "limit of 100 ems");
    CHECK_SAYS(refusal(font_of("<glyph unicode='a' horiz-adv-x='wide'/>")), "horiz-adv-x");
}

}  // namespace
}  // namespace plotline::test
