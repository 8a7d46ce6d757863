#include <numbers>

#include "tests/support/drawings.hpp"

namespace plotline::test {
namespace {

using doctest::Approx;
using std::numbers::pi;

std::string stroked(const std::string& body) {
    return "<g fill='none' stroke='black' stroke-width='0.3'>" + body + "</g>";
}

Traced trace_data(const std::string& data) {
    return trace_page(stroked("<path d='" + data + "'/>"));
}

TEST_CASE("every spelling of a path gives the same ink") {
    const std::pair<const char*, const char*> spellings[] = {
        {"M10 10L20 10L20 20Z", "m10,10 10-0v1e1z"},
        {"M10 10L20 10L20 20L10 10L10 30", "M10 10H20V20zv20"},
        {"M10 10L10.5 10.5", "M10 10l.5.5"},
        {"M10 50C10 40 30 40 30 50C30 60 50 60 50 50", "M10 50c0-10 20-10 20 0s20 10 20 0"},
        {"M10 50Q20 30 30 50Q40 70 50 50", "M10 50q10-20 20 0t20 0"},
        {"M10 50L20 50C20 50 30 60 40 50", "M10 50L20 50S30 60 40 50"},
        {"M30 50A20 20 0 0 1 70 50", "M30 50a1 1 0 0140 0"},
        {"M30 50L70 50", "M30 50A0 5 0 0 1 70 50"},
    };
    for (const auto& [plain, terse] : spellings) {
        INFO(std::string(terse));
        CHECK(ink_distance(trace_data(plain).strokes(), trace_data(terse).strokes()) < 0.005);
    }
}

TEST_CASE("an arc's flags choose among its four ways round") {
    check_box(bounds(trace_data("M50 30A20 20 0 0 1 70 50").strokes()), {{50, 30}, {70, 50}});
    check_box(bounds(trace_data("M50 30A20 20 0 1 0 70 50").strokes()), {{30, 30}, {70, 70}});
    check_box(bounds(trace_data("M50 30A20 20 0 1 1 70 50").strokes()), {{50, 10}, {90, 50}});
    CHECK(point_along(trace_data("M50 30A20 20 0 0 0 70 50").strokes()[0], 5 * pi).x ==
          Approx(70 - 20 / std::numbers::sqrt2));
    check_box(bounds(trace_data("M50 30A20 10 90 0 1 50 70").strokes()), {{50, 30}, {60, 70}});
}

TEST_CASE("path data is drawn up to its error, with a warning") {
    for (const char* data :
         {"M10 10H60L70", "M10 10H60LNaN 5", "M10 10H60X", "M10 10H60L1e999 0"}) {
        const Traced traced = trace_data(data);
        check_lines(traced, {{{10, 10}, {60, 10}}});
        CHECK_SAYS(traced.told(), "error in 1 path (line 2)");
    }
}

TEST_CASE("basic shapes keep their curves and their size") {
    const Traced circle = trace_page(stroked("<circle cx='50' cy='50' r='20'/>"));
    CHECK(std::holds_alternative<Arc>(circle.strokes().at(0).segments.at(0)));
    CHECK(circle.length() == Approx(40 * pi));
    CHECK(trace_page(stroked("<rect x='5' y='5' width='40' height='20' rx='5'/>")).length() ==
          Approx(80 + 10 * pi));
    check_box(bounds(trace_page(stroked("<ellipse cx='50%' cy='2em' rx='10' ry='5'/>")).strokes()),
              {{40, 27}, {60, 37}});
    check_page(stroked("<polygon points='1,1 9,1 9,9'/><polyline points='1 20 9 20 9 30'/>"),
               {{{1, 1}, {9, 1}, {9, 9}, {1, 1}}, {{1, 20}, {9, 20}, {9, 30}}});
}

TEST_CASE("a shape may take its geometry from CSS, which beats its attributes") {
    const Traced dot = trace_page(
        stroked("<style>circle{--r:20px; r:var(--r); cx:50%}</style><circle cy='30' r='1'/>"));
    check_box(bounds(dot.strokes()), {{30, 10}, {70, 50}});
    check_page(stroked("<g style='width:9px'><rect x='1' y='2' width='5' style='height:3px'/></g>"),
               {{{1, 2}, {6, 2}, {6, 5}, {1, 5}, {1, 2}}});
    check_page(stroked("<path d='M0 0H1' style='d:path(\"M10 10H60\")'/>"), {{{10, 10}, {60, 10}}});
    CHECK_SAYS(refusal_of(svg_page("<circle style='r:calc(1px +)'/>")), "1 invalid length");
}

TEST_CASE("transforms nest, and turn about their origin") {
    check_page(stroked("<g transform='translate(10 20)'><path transform='scale(2),rotate(90)' "
                       "d='M0 0H10'/></g>"),
               {{{10, 20}, {10, 40}}});
    check_page(stroked("<path style='transform:rotate(.25turn);transform-origin:center' "
                       "d='M50 50H60'/>"),
               {{{50, 50}, {50, 60}}});
    check_page(stroked("<path style='transform:scale(2);transform-origin:right;"
                       "transform-box:fill-box' d='M50 10H60'/>"),
               {{{40, 10}, {60, 10}}});
}

TEST_CASE("use draws a copy in its own style, and defs draws nothing") {
    check_page(
        "<defs><path id='p' d='M0 0H25'/></defs><use href='#p' x='10' y='10' stroke='red'/>"
        "<use xlink:href='#p' y='20' stroke='red'/>",
        {{{10, 10}, {35, 10}}, {{0, 20}, {25, 20}}});
}

TEST_CASE("a viewport scales, aligns and cuts its content") {
    const auto nested = [](const std::string& attributes) {
        return stroked("<svg x='10' y='10' width='40' height='20' viewBox='0 0 10 10' " +
                       attributes + "><path d='M0 2H100'/></svg>");
    };
    check_page(nested(""), {{{20, 14}, {50, 14}}});
    check_page(nested("preserveAspectRatio='xMaxYMax'"), {{{30, 14}, {50, 14}}});
    check_page(nested("preserveAspectRatio='xMinYMin slice'"), {{{10, 18}, {50, 18}}});
    check_page(nested("preserveAspectRatio='none' overflow='visible'"), {{{10, 14}, {100, 14}}});
    check_page(stroked("<symbol id='s' viewBox='0 0 1 1'><path d='M0 .5H9'/></symbol>"
                       "<use href='#s' x='10' width='20' height='20'/>"),
               {{{10, 10}, {30, 10}}});
}

TEST_CASE("a switch draws its first child that applies") {
    check_page(stroked("<switch><foreignObject requiredExtensions='x'/><path systemLanguage='fr' "
                       "d='M0 5H9'/><a><path d='M10 10H60'/></a><path d='M0 30H9'/></switch>"),
               {{{10, 10}, {60, 10}}});
}

TEST_CASE("clips nest, and follow their rule and their units") {
    const std::string line = "<path clip-path='url(#c)' d='M10 50H90M10 40V60'/>";
    const std::string frame = "d='M20 0H80V100H20ZM40 10H60V90H40Z'";
    check_page(stroked("<clipPath id='c'><path " + frame + "/></clipPath>" + line),
               {{{20, 50}, {80, 50}}});
    check_page(
        stroked("<clipPath id='c'><path clip-rule='evenodd' " + frame + "/></clipPath>" + line),
        {{{20, 50}, {40, 50}}, {{60, 50}, {80, 50}}});
    check_page(stroked("<clipPath id='c' clipPathUnits='objectBoundingBox' clip-path='url(#d)'>"
                       "<rect x='.5' width='.5' height='1'/></clipPath>"
                       "<clipPath id='d'><rect width='70' height='99'/></clipPath>" +
                       line),
               {{{50, 50}, {70, 50}}});
}

TEST_CASE("a plain mask cuts as a clip does, black taking away") {
    const Traced traced = trace_page(
        "<mask id='m' maskUnits='userSpaceOnUse'><rect width='70' height='20' fill='white'/>"
        "<rect x='30' width='10' height='20'/></mask>" +
        stroked("<path mask='url(#m)' d='M10 10H90'/>"));
    check_lines(traced, {{{10, 10}, {30, 10}}, {{40, 10}, {70, 10}}});
    CHECK(traced.warnings.empty());
}

TEST_CASE("markers sit on the vertices, turned and scaled with the stroke") {
    check_page(
        "<marker id='m' orient='auto-start-reverse' overflow='visible'>"
        "<path d='M0 0H2' stroke='context-stroke'/></marker>"
        "<path d='M10 10H50V50' fill='none' stroke='red' stroke-width='2' "
        "style='marker:url(#m)'/>",
        {{{10, 10}, {50, 10}, {50, 50}},
         {{10, 10}, {6, 10}},
         {{50, 10}, {52.828, 12.828}},
         {{50, 50}, {50, 54}}});
}

}  // namespace
}  // namespace plotline::test
