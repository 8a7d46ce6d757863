#include "tests/support/drawings.hpp"

namespace plotline::test {
namespace {

Traced lettered(const std::string& body) {
    return trace_file(svg_page("<g font-size='30' font-family='sans-serif'>" + body + "</g>"), {},
                      {.text = read::SvgOptions::Text::stroke});
}

/// At this size a Hershey unit is a millimetre: an "I" is one line, 21 high, in a cell 8 wide.
std::vector<Point> letter_i(double x, double baseline) {
    return {{x + 4, baseline}, {x + 4, baseline - 21}};
}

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
    const Traced traced = lettered("<text y='50' fill='red'>I€ß€</text>");
    CHECK(traced.plot.passes.at(0).pen.name == "red");
    CHECK_SAYS(traced.told(), "2 characters that the Hershey fonts lack (first on line 2): ß €");
}

TEST_CASE("an underline that is left out is named") {
    CHECK_SAYS(lettered("<text y='50'>I<tspan text-decoration='underline'>I</tspan></text>").told(),
               "cannot draw 1 underline");
    CHECK(lettered("<text y='50' style='text-decoration:none'>I</text>").warnings.empty());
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
