#include "tests/support/drawings.hpp"

namespace plotline::test {
namespace {

/// The pen of a line inside two groups, under a style sheet.
std::string pen_under(const std::string& css, const std::string& attributes = "") {
    return trace_page(
               "<g class='outer' color='teal' stroke='black'><g><desc/><path id='p' class='a b' "
               "data-pen='fine-01' d='M10 10H60' " +
               attributes + "/></g></g><style><![CDATA[" + css + "]]></style>")
        .plot.passes.at(0)
        .pen.name;
}

TEST_CASE("each kind of selector picks what it should, and nothing else") {
    for (const std::string selector :
         {"path", "*", ".b", "#p", "path.a.b", "[data-pen]", "[data-pen='fine-01']", "[class~=a]",
          "[data-pen|=fine]", "[data-pen^=fi]", "[data-pen$='01']", ".outer path", "g>g > path",
          "desc + path", "rect, path", ":root .a", "path:not(.c)", "path:last-child", ".\\61 "}) {
        INFO(selector);
        CHECK(pen_under(selector + "{stroke:red}") == "red");
    }
    for (const std::string selector :
         {"rect", ".ab", "#P", ".a.c", "[data-pen=fine]", ".outer>path", "path:hover",
          "path:first-child", "path, %"}) {
        INFO(selector);
        CHECK(pen_under(selector + "{stroke:red}") == "black");
    }
}

TEST_CASE("the cascade ranks importance, then place, then specificity, then order") {
    CHECK(pen_under("*{stroke:red}", "stroke='blue'") == "red");
    CHECK(pen_under("#p{stroke:red}", "style='stroke:blue'") == "blue");
    CHECK(pen_under("path{stroke:red !important}", "style='stroke:blue'") == "red");
    CHECK(pen_under("#p{stroke:red!important}", "style='stroke:blue!important'") == "blue");
    CHECK(pen_under("#p{stroke:red} g g .a.b{stroke:blue}") == "red");
    CHECK(pen_under(".b{stroke:red} .a{stroke:blue}") == "blue");
    CHECK(pen_under(".a{stroke:red; stroke:nonsense}") == "red");
}

TEST_CASE("values can come from the parent, the colour or a variable") {
    CHECK(pen_under(".a{stroke:inherit}", "stroke='red'") == "black");
    CHECK(pen_under(".a{stroke:currentColor}") == "teal");
    CHECK(pen_under(":root{--ink:navy} .a{stroke:var(--ink, red)}") == "navy");
    CHECK(pen_under(".a{stroke:var(--ink, red)}") == "red");
}

TEST_CASE("comments and rules for other media change nothing") {
    CHECK(pen_under("/* .a{stroke:red} */ @media print{.a{stroke:red}}") == "black");
    CHECK(pen_under("@charset 'x'; @font-face{src:url(a;b)} @media screen{.a{stroke:red}}") ==
          "red");
    CHECK(pen_under("", "style='/* ; */ STROKE : Red'") == "red");
}

TEST_CASE("every notation of a colour gives the same colour") {
    for (const std::string red :
         {"RED", "#f00", "#FF0000", "#f00f", "#ff0000ff", "rgb(255,0,0)", "rgb(100%, 0%, 0%)",
          "rgba(300 0 0 / 100%)", "hsl(360,100%,50%)", "hsla(-1turn 100% 50% / 1)", "hwb(0 0% 0%)",
          "lab(54.29 80.81 69.89)", "lch(54.29 106.84 40.85)", "oklab(0.62796 0.22486 0.12585)",
          "oklch(62.796% 0.25768 29.234)", "color(srgb 1 0 0)"}) {
        INFO(red);
        CHECK(parse_color(red) == Paint{{255, 0, 0}, Paint::opaque});
    }
    for (const char* wrong : {"", "#ff", "#ggg", "rgb(1,2)", "rgb(1,2,3,4,5)", "reddish"}) {
        CHECK_FALSE(parse_color(wrong));
    }
}

TEST_CASE("what a viewer hides is not drawn") {
    for (const std::string hidden :
         {"display='none'", "visibility='hidden'", "opacity='0'", "stroke-opacity='0%'",
          "stroke-width='0'", "style='stroke:transparent'", "transform='scale(0)'"}) {
        check_page(
            "<g stroke='red'><path d='M10 10H60'/><g " + hidden + "><path d='M5 5H9'/></g></g>",
            {{{10, 10}, {60, 10}}});
    }
    check_page("<g visibility='hidden'><path visibility='visible' stroke='red' d='M1 1H9'/></g>",
               {{{1, 1}, {9, 1}}});
}

TEST_CASE("a gradient or a pattern stands in as its mean tone, with a warning") {
    const std::string square = "<rect width='9' height='9' fill='url(#p)'/>";
    const Traced gradient = trace_page(
        "<linearGradient id='stops'><stop stop-color='red'/><stop offset='1' stop-color='blue'/>"
        "</linearGradient><radialGradient id='p' href='#stops'/>" +
        square);
    CHECK(gradient.plot.passes.at(0).pen.name == "purple");
    CHECK_SAYS(gradient.told(), "mean tone of 1 gradient");

    const Drawing pattern =
        read::svg(svg_page("<pattern id='p' width='4' height='4' patternUnits='userSpaceOnUse'>"
                           "<rect width='2' height='2' fill='blue'/></pattern>" +
                           square),
                  "test.svg");
    CHECK(pattern.shapes.at(0).fill == Paint{{0, 0, 255}, 64});
    CHECK_SAYS(pattern.warnings.at(0).text, "mean tone of 1 pattern");
}

}  // namespace
}  // namespace plotline::test
