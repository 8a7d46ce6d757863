#include "tests/host/import/svg/lettered.hpp"

namespace plotline::test {
namespace {

TEST_CASE("text follows its position, anchor and spacing") {
    check_lines(lettered("<text x='10' y='50'>\n II </text>"),
                {letter_i(10, 50), letter_i(18, 50)});
    check_lines(lettered("<text x='50' y='50' text-anchor='middle'>I<tspan>I</tspan></text>"),
                {letter_i(42, 50), letter_i(50, 50)});
    check_lines(lettered("<text x='50' y='50' text-anchor='end'>I</text>"), {letter_i(42, 50)});
    check_lines(lettered("<text y='50' letter-spacing='2' word-spacing='5'>I   I</text>"),
                {letter_i(0, 50), letter_i(33, 50)});
    check_lines(lettered("<text x='1 30' y='50'>II<tspan x='1' dy='1em'>I</tspan></text>"),
                {letter_i(1, 50), letter_i(30, 50), letter_i(1, 80)});
    check_lines(lettered("<text y='50' textLength='50'>II</text>"),
                {letter_i(0, 50), letter_i(42, 50)});
}

TEST_CASE("text follows its size, its transform and its path") {
    check_lines(lettered("<text font-size='50%' transform='translate(50 50) rotate(90)'>I</text>"),
                {{{50, 52}, {60.5, 52}}});
    check_lines(lettered("<path id='p' d='M50 10V90' fill='none'/>"
                         "<text><textPath href='#p' startOffset='50%'>I</textPath></text>"),
                {{{50, 54}, {71, 54}}});
}

TEST_CASE("single-line text takes the colour of its fill, and names what it lacks") {
    const Traced traced = lettered("<text y='50' fill='red'>I漢Жß漢</text>");
    CHECK(traced.plot.passes.at(0).pen.name == "red");
    CHECK_SAYS(traced.told(), "2 characters that the Hershey fonts lack (first on line 2): Ж 漢");
}

TEST_CASE("decomposed letters are drawn as the composed ones are") {
    const Traced composed = lettered("<text y='50'>éệ</text>");
    CHECK(composed.warnings.empty());
    CHECK(ink_distance(composed.strokes(),
                       lettered("<text y='50'>e&#x301;e&#x323;&#x302;</text>").strokes()) < 0.01);
}

TEST_CASE("a decoration is one line along the text that asks for it") {
    check_lines(lettered("<text y='50'>I<tspan text-decoration='underline'>I<tspan>I</tspan>"
                         "</tspan></text>"),
                {letter_i(0, 50), letter_i(8, 50), letter_i(16, 50), {{8, 53}, {24, 53}}});
    check_lines(lettered("<text y='50' style='text-decoration:overline line-through'>I</text>"),
                {letter_i(0, 50), {{0, 25}, {8, 25}}, {{0, 41.667}, {8, 41.667}}});
    check_lines(lettered("<text y='50' style='text-decoration:none'>I</text>"), {letter_i(0, 50)});
}

TEST_CASE("a decoration can be double, dashed or wavy") {
    const auto underlined = [](const std::string& how) {
        return lettered("<text y='50' letter-spacing='7' style='text-decoration:underline " + how +
                        "'>I</text>");
    };
    check_lines(underlined("double"),
                {letter_i(0, 50), {{0, 53}, {15, 53}}, {{0, 56.6}, {15, 56.6}}});
    check_lines(underlined("dashed"), {letter_i(0, 50), {{0, 53}, {6, 53}}, {{9, 53}, {15, 53}}});
    check_box(bounds(underlined("wavy").strokes().back()), {{0, 53}, {15, 57.8}});
}

TEST_CASE("vertical text runs down a column, on its side or upright") {
    check_lines(lettered("<text x='50' y='10' writing-mode='tb'>II</text>"),
                {{{41, 14}, {62, 14}}, {{41, 22}, {62, 22}}});
    check_lines(lettered("<text x='50' y='10' style='writing-mode:vertical-rl;"
                         "text-orientation:upright'>II</text>"),
                {letter_i(46, 35), letter_i(46, 67)});
}

TEST_CASE("text of mixed direction is set in the order of reading") {
    const auto set = [](const std::string& style, const std::string& text) {
        return trace_page("<text x='50' y='50' style='font:6px DejaVu Sans;" + style + "'>" + text +
                          "</text>")
            .strokes();
    };
    // Alef, bet and gimel.
    const std::string forced = "unicode-bidi:bidi-override";
    CHECK(ink_distance(set("", "a \u05d0\u05d1 12 \u05d2 b"),
                       set(forced, "a \u05d2 12 \u05d1\u05d0 b")) < 0.01);
    CHECK(ink_distance(set("direction:rtl;text-anchor:end", "\u05d0 (ab) \u05d1!"),
                       set(forced, "!\u05d1 (ab) \u05d0")) < 0.01);
}

TEST_CASE("a label whose fallback lacks some of its words is reported") {
    const auto label = [](const std::string& fallback) {
        return lettered(
            "<switch><foreignObject><div xmlns='http://www.w3.org/1999/xhtml'>Kettle"
            "<br/>is <b>full</b>?</div></foreignObject>" +
            fallback + "</switch><text y='90'>I</text>");
    };
    const Traced cut = label("<text y='50' font-size='5'>Kettle...</text>");
    CHECK_SAYS(cut.told(), "cannot draw all of 1 HTML label");
    CHECK(cut.warnings.at(0).kind == Warning::Kind::omission);
    CHECK_SAYS(label("<image width='9' height='9'/>").told(), "cannot draw 1 HTML label");
    CHECK_SAYS(label("<text y='50'>[Not supported by viewer]</text>").told(),
               "cannot draw 1 HTML label");
    CHECK(label("<text y='50' font-size='5'>Kettle is full?</text>").warnings.empty());
}

TEST_CASE("the font of text that is not painted needs no warning") {
    for (const std::string hidden : {"fill='none'", "visibility='hidden'", "fill-opacity='0'"}) {
        CAPTURE(hidden);
        CHECK(trace_page("<text y='50' font-family='DejaVu Sans'>I<tspan font-family='No Such' " +
                         hidden + ">x</tspan></text>")
                  .warnings.empty());
    }
}

TEST_CASE("outline text has the shape of its font") {
    // In DejaVu Sans the "I" is a bar from 201 to 403 across and 1493 high, in an em of 2048.
    const Traced traced =
        trace_page("<text x='10' y='50' style=\"font:20.48px 'DejaVu Sans'\">I</text>");
    check_lines(traced, {{{12.01, 50}, {14.03, 50}, {14.03, 35.07}, {12.01, 35.07}, {12.01, 50}}});
    CHECK(traced.warnings.empty());
}

TEST_CASE("a substituted font is named") {
    CHECK_SAYS(trace_page("<text y='50' font-family='No Such Face, DejaVu Sans'>I</text>").told(),
               "\"No Such Face\" is not installed, or lacks a character: used \"DejaVu Sans\"");
}

}  // namespace
}  // namespace plotline::test
