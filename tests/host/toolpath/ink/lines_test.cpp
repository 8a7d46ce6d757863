#include <numbers>

#include "host/toolpath/ink/region.hpp"
#include "tests/support/drawings.hpp"
#include "tests/support/random.hpp"

namespace plotline::test {
namespace {

using doctest::Approx;

const std::vector<Point> small_square{{10, 10}, {20, 10}, {20, 20}, {10, 20}, {10, 10}};

TEST_CASE("Y runs up from the foot of the page") {
    const Plot plot = trace_page("<path d='M10 10V70H30' fill='none' stroke='red'/>").plot;
    CHECK(all_strokes(plot) == std::vector{polyline({{10, 90}, {10, 30}, {30, 30}})});
    CHECK(plot.sheet == Box{{0, 0}, {100, 100}});
}

TEST_CASE("a fill under the whole page is the paper, and fills of its colour draw nothing") {
    const Traced dark = trace_page(
        "<rect width='100%' height='100%'/><circle r='9' fill='#010101'/>"
        "<path d='M10 10H60' stroke='white'/>");
    check_lines(dark, {{{10, 10}, {60, 10}}});
    CHECK(dark.plot.paper == black);
    check_page("<circle r='9' fill='#fefefe'/><path d='M10 10H20V20H10'/>", {small_square});
}

TEST_CASE("a fill is outlined once, though a later stroke repeats it") {
    const std::string fill = "<rect x='10' y='10' width='10' height='10' fill='gray'/>";
    check_page(fill + "<path d='M20 20V10H10V20Z' fill='none' stroke='red'/>", {small_square});
    check_page(fill + "<path d='M10 10H20V20' fill='none' stroke='red'/>", {small_square});
    check_page("<path d='M10 10H20V20H10Z' stroke='red'/><path d='M50 50H70'/>", {small_square});
}

TEST_CASE("a clipped fill is outlined where it shows") {
    check_page(
        "<clipPath id='c'><rect x='10' y='10' width='50' height='50'/></clipPath>"
        "<rect width='20' height='20' clip-path='url(#c)'/>",
        {small_square});
}

TEST_CASE("a stroke of no length is a dot") {
    CHECK(trace_page("<path d='M30 40Z' stroke='red'/>").strokes() ==
          std::vector{polyline({{30, 40}})});
}

TEST_CASE("dashes follow their pattern and offset, in the shape's own units") {
    check_page(
        "<path d='M5 10H20' transform='scale(2 1)' stroke='red' stroke-dasharray='4' "
        "stroke-dashoffset='2'/>",
        {{{10, 10}, {14, 10}}, {{22, 10}, {30, 10}}, {{38, 10}, {40, 10}}});
    check_page("<path d='M10 10H60' pathLength='1' stroke='red' stroke-dasharray='.2 9'/>",
               {{{10, 10}, {20, 10}}});
    const Traced dots = trace_page(
        "<path d='M0 9H35' stroke='red' stroke-dasharray='0 10' stroke-linecap='round'/>");
    CHECK(stroke_count(dots.plot) == 4);
    CHECK(dots.length() == 0);
}

TEST_CASE("lines are cut at the page, with a warning, and curves stay curves") {
    const Traced traced = trace_page("<circle cy='50' r='20' fill='none' stroke='red'/>");
    REQUIRE(stroke_count(traced.plot) == 1);
    CHECK(traced.length() == Approx(20 * std::numbers::pi));
    CHECK(std::holds_alternative<Arc>(traced.strokes()[0].segments[0]));
    CHECK_SAYS(traced.told(), "cut 1 shape at the edge of the page");
}

TEST_CASE("a line along the edge of the page or of a clip stays") {
    const Traced border = trace_page("<path d='M-.004 -9V100.003H100' fill='none' stroke='red'/>");
    check_lines(border, {{{0, 0}, {0, 100}, {100, 100}}});
    CHECK(border.plot.sheet.contains(bounds(border.plot)));
    CHECK(trace_page("<clipPath id='c'><circle cx='50' cy='50' r='20'/></clipPath>"
                     "<circle cx='50' cy='50' r='20' stroke='red' clip-path='url(#c)'/>")
              .length() == Approx(40 * std::numbers::pi));
}

TEST_CASE("the two sides of a cut make up the path, and each keeps to its side") {
    using Side = ink::Region::Side;
    Random random(7);
    const Box field{{0, 0}, {60, 60}};
    for (int round = 0; round < 40; ++round) {
        std::vector<Point> corners(7);
        for (Point& corner : corners) corner = random.point(field);
        const ink::Region region(
            ink::enclosed_by({ink::to_ring(corners)}, FillRule::evenodd, field), 0.002);
        const Path path = random.path(random.point(field), 4, 15);
        double total = 0;
        for (const Side unwanted : {Side::inside, Side::outside}) {
            std::vector<Path> kept{path};
            region.remove(unwanted, kept);
            total += length(kept);
            for (const Path& piece : kept) {
                CHECK(region.side_of(point_along(piece, random.real(0, length(piece)))) !=
                      unwanted);
            }
        }
        CHECK(total == Approx(length(path)).epsilon(0.005));
    }
}

TEST_CASE("the extent is the bounds of what will be drawn") {
    const std::string file = svg_page(
        "<rect width='100' height='100' fill='ivory'/><clipPath id='c'><rect width='70' "
        "height='99'/>"
        "</clipPath><path d='M-50 20H200M9 -9H99' stroke='red' clip-path='url(#c)'/>"
        "<circle cx='40' cy='50' r='10'/>");
    check_box(ink::extent(read::svg(file, "test.svg"), {}), bounds(trace_file(file).plot));
}

TEST_CASE("an empty plot is an error that says why") {
    CHECK_SAYS(refusal_of(svg_page("")), "no visible shapes");
    CHECK_SAYS(refusal_of(svg_page("<rect width='100' height='100'/>")), "only a background");
    CHECK_SAYS(refusal_of(svg_page("<circle r='9' fill='white'/>")), "colour of the paper");
    CHECK_SAYS(refusal_of(svg_page("<circle cx='200' r='9'/>")), "off the page");
    CHECK_SAYS(refusal_of(svg_page("<circle r='9'/>"), {.fill = ink::Options::Fill::none}),
               "fills but no strokes");
}

}  // namespace
}  // namespace plotline::test
