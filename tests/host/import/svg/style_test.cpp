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

TEST_CASE("a gradient stands in as its mean tone, with a note unless it has one colour") {
    const std::string square = "<rect width='9' height='9' fill='url(#p)'/>";
    const Traced gradient = trace_page(
        "<linearGradient id='stops'><stop stop-color='red'/><stop offset='1' stop-color='blue'/>"
        "</linearGradient><radialGradient id='p' href='#stops'/>" +
        square);
    CHECK(gradient.plot.passes.at(0).pen.name == "purple");
    CHECK_SAYS(gradient.told(), "mean tone of 1 gradient");
    CHECK(trace_page("<linearGradient id='p'><stop stop-color='red'/></linearGradient>" + square)
              .warnings.empty());
}

TEST_CASE("light-dark() gives its colour for light paper, and var() works within a value") {
    CHECK(pen_under(".a{stroke:light-dark(rgb(255, 0, 0), var(--none, blue))}") == "red");
    CHECK(pen_under(".a{--c:light-dark(currentColor,red); stroke:var(--c)}") == "teal");
    CHECK(pen_under(".a{--r:255; stroke:rgb(var(--r), var(--g, 0), 0)}") == "red");
    CHECK(pen_under(".a{--a:var(--b) x; --b:var(--a); stroke:var(--a)}") == "black");
}

TEST_CASE("calc() and its kin work in lengths, lists and transforms") {
    for (const std::string sixty :
         {"calc(50% + 10px)", "calc((100% - 2*5px) / 3 * 2)", "min(70px, 60%)", "calc(1in - 36px)",
          "clamp(60px, 1em, 90%)", "CALC(max(1px, 2em) - -28px)"}) {
        check_page("<line stroke='red' x1='10' y1='5' y2='5' x2='" + sixty + "'/>",
                   {{{10, 5}, {60, 5}}});
    }
    check_page(
        "<path d='M0 0H30' stroke='red' style='--n:5px; stroke-dasharray:calc(var(--n) * 2) 10;"
        "transform:translate(calc(10% + 1px), 50%)'/>",
        {{{11, 50}, {21, 50}}, {{31, 50}, {41, 50}}});
    for (const std::string wrong :
         {"calc(1px / 0)", "calc()", "calc(1px 2px)", "sum(1px)", "calc(1ell)"}) {
        CHECK_SAYS(refusal_of(svg_page("<circle r='" + wrong + "'/>")), "1 invalid length");
    }
}

TEST_CASE("a CSS shape clips within the box that it names") {
    const auto check_clip = [](const std::string& shape, double from, double to) {
        const Traced traced = trace_page("<g style=\"clip-path:" + shape +
                                         "\" stroke='red' stroke-width='4'>"
                                         "<path d='M20 50H80'/><rect x='20' y='20' width='60' "
                                         "height='60' fill='none' stroke='none'/></g>");
        INFO(shape);
        check_lines(traced, {{{from, 50}, {to, 50}}});
        CHECK(traced.warnings.empty());
    };
    check_clip("circle(10px)", 40, 60);
    check_clip("circle(25% at 30px 50%) view-box", 20, 55);
    check_clip("fill-box ellipse(closest-side 5px at right 10px top 30px)", 60, 80);
    check_clip("inset(0 12px)", 30, 70);
    check_clip("inset(30px 10px 0 5px round 8px 0 0) fill-box", 33, 70);
    check_clip("xywh(5px 0 50% 100%) fill-box", 25, 55);
    check_clip("rect(0 20px auto 10px) fill-box", 30, 40);
    check_clip("polygon(evenodd, 50% 0, 100% 100%, 0 100%) fill-box", 35, 65);
    check_clip("path('M30 0H45V99H30Z') view-box", 30, 45);
    CHECK_SAYS(trace_page("<path d='M5 5L9 9' stroke='red' clip-path='circle(big)'/>").told(),
               "1 invalid CSS shape");
}

}  // namespace
}  // namespace plotline::test
