#include <cmath>
#include <numbers>

#include "tests/support/drawings.hpp"

namespace plotline::test {
namespace {

const std::string patterned_square = "<rect x='21' y='21' width='18' height='18' fill='url(#p)'/>";

std::string tile_of(const std::string& content, const std::string& attributes = "") {
    return "<pattern id='p' patternUnits='userSpaceOnUse' width='10' height='10' " + attributes +
           ">" + content + "</pattern>";
}

/// As Inkscape saves its "Stripes 1:4".
std::string stock_stripes(const std::string& transform) {
    return "<pattern id='p' xlink:href='#stock' patternTransform='" + transform +
           "'/><pattern id='stock' patternUnits='userSpaceOnUse' width='5' height='1' "
           "patternTransform='scale(10)'><rect y='-0.5' width='1' height='2'/></pattern>";
}

TEST_CASE("a line that crosses its tile is one stroke across the shape") {
    const Traced traced =
        trace_page(tile_of("<path d='M-1 5H11' stroke='red'/>") + patterned_square);
    check_lines(traced, {{{21, 25}, {39, 25}}, {{21, 35}, {39, 35}}});
    CHECK(traced.strokes().size() == 2);
    CHECK(traced.warnings.empty());
}

TEST_CASE("Inkscape's stripes are outlined whole, or are single lines if they are thin") {
    check_page(stock_stripes("scale(3)") + patterned_square,
               {{{30, 21}, {33, 21}, {33, 39}, {30, 39}, {30, 21}}});
    for (const std::string angle : {"0", "17", "45", "90"}) {
        const Traced thin = trace_page(stock_stripes("rotate(" + angle + ") scale(.2)") +
                                       "<circle cx='50' cy='50' r='20' fill='url(#p)'/>");
        CHECK(thin.strokes().size() == 40);
        CHECK(thin.length() == doctest::Approx(400 * std::numbers::pi).epsilon(0.005));
    }
}

TEST_CASE("fills that meet at a tile's edge have no seam, at any angle") {
    for (const std::string angle : {"0", "31", "45"}) {
        const std::string turn = "rotate(" + angle + " 30 30)";
        const Traced traced =
            trace_page(tile_of("<circle r='3'/><circle cx='10' r='3'/><circle cy='10' r='3'/>"
                               "<circle cx='10' cy='10' r='3'/>",
                               "patternTransform='" + turn + "'") +
                       "<circle cx='30' cy='30' r='5' fill='url(#p)'/>");
        CHECK(traced.length() == doctest::Approx(6 * std::numbers::pi).epsilon(0.005));
    }
}

TEST_CASE("a tile that was drawn a hair too small leaves no crack") {
    CHECK(trace_page(tile_of("<path d='M0 4L5 3L9.997 4V6L5 5L0 6'/>") +
                     "<rect x='25' y='20' width='10' height='10' fill='url(#p)'/>")
              .length() == doctest::Approx(4 * std::sqrt(26) + 4).epsilon(0.002));
}

TEST_CASE("a pattern of one colour is plain paint") {
    const Drawing drawing = read::svg(
        svg_page(tile_of("<rect width='10' height='10' fill='blue'/>") +
                 "<path d='M1 1H50' stroke='url(#p)' stroke-width='.1' opacity='.4' fill='none'/>"),
        "test.svg");
    REQUIRE(drawing.shapes.size() == 1);
    CHECK(drawing.shapes[0].stroke == Paint{{0, 0, 255}, 102});
    CHECK(drawing.warnings.empty());
}

TEST_CASE("a tile cuts its content, which keeps its own clips") {
    check_page(
        tile_of("<path d='M5 5h20' stroke='red'/>") + patterned_square,
        {{{25, 25}, {30, 25}}, {{35, 25}, {39, 25}}, {{25, 35}, {30, 35}}, {{35, 35}, {39, 35}}});
    check_page(
        tile_of("<svg x='2' width='2' height='3'><path d='M0 2h9' stroke='red'/></svg>") +
            patterned_square,
        {{{22, 22}, {24, 22}}, {{32, 22}, {34, 22}}, {{22, 32}, {24, 32}}, {{32, 32}, {34, 32}}});
}

TEST_CASE("a tile may be a share of the shape that it fills") {
    check_page(
        "<pattern id='p' width='50%' height='1' viewBox='0 0 3 6'>"
        "<path d='M1 1V2' stroke='red' stroke-width='.1'/></pattern>" +
            patterned_square,
        {{{24, 24}, {24, 27}}, {{33, 24}, {33, 27}}});
}

TEST_CASE("a pattern's lines stay in the layer of their shape") {
    const Traced traced = trace_page(tile_of("<path d='M0 5H10' stroke='red'/>") +
                                     "<g inkscape:groupmode='layer' inkscape:label='shade'>" +
                                     patterned_square + "</g>");
    CHECK(traced.plot.passes.at(0).layers == std::vector<std::string>{"shade"});
}

TEST_CASE("a hatch repeats its paths at its pitch and angle") {
    const std::string hatch = "<hatch id='p' hatchUnits='userSpaceOnUse' pitch='10' stroke='red' ";
    check_page(hatch + "rotate='-90'><hatchpath offset='2'/></hatch>" + patterned_square,
               {{{21, 28}, {39, 28}}, {{21, 38}, {39, 38}}});
    check_page(hatch + "><hatchpath offset='2' d='L5 10 0 20'/></hatch>" + patterned_square,
               {{{22.5, 21}, {27, 30}, {22.5, 39}}, {{32.5, 21}, {37, 30}, {32.5, 39}}});
}

TEST_CASE("a pattern of too many tiles stands in as its mean tone, with a note") {
    const Drawing drawing = read::svg(svg_page(tile_of("<rect width='5' height='5' fill='blue'/>",
                                                       "patternTransform='scale(.001)'") +
                                               patterned_square),
                                      "test.svg");
    REQUIRE(drawing.shapes.size() == 1);
    CHECK(drawing.shapes[0].fill == Paint{{0, 0, 255}, 64});
    CHECK_SAYS(drawing.warnings.at(0).text, "mean tone of 1 pattern");
}

TEST_CASE("a pattern that contains itself is drawn once") {
    const Traced traced =
        trace_page(tile_of("<rect x='2' y='2' width='4' height='4' fill='url(#p)' stroke='red'/>") +
                   patterned_square);
    CHECK(traced.length() == doctest::Approx(64));
    CHECK_SAYS(traced.told(), "1 reference cycle");
}

}  // namespace
}  // namespace plotline::test
