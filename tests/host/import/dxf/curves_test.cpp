#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "tests/host/import/dxf/files.hpp"
#include "tests/support/random.hpp"

namespace plotline::test {
namespace {

Path turning(Point from, Point centre, double degrees) {
    return {{circular_arc(from, centre, degrees * std::numbers::pi / 180)}};
}

/// The textbook's recursion, which shares nothing with the reader's knot insertion.
double basis(const std::vector<double>& knots, std::size_t i, std::size_t degree, double t) {
    if (degree == 0) return knots[i] <= t && t < knots[i + 1] ? 1 : 0;
    const auto ramp = [&](std::size_t k) {
        return knots[k + degree] > knots[k] ? (t - knots[k]) / (knots[k + degree] - knots[k]) : 0;
    };
    return ramp(i) * basis(knots, i, degree - 1, t) +
           (1 - ramp(i + 1)) * basis(knots, i + 1, degree - 1, t);
}

TEST_CASE("lines, points, circles and arcs lie where the file has them") {
    check_polylines({"LINE 10=1 20=2 11=30 21=-4 POINT 10=7 20=8"}, {{{1, 2}, {30, -4}}, {{7, 8}}});
    check_ink({"CIRCLE 10=5 20=5 40=3"}, {turning({8, 5}, {5, 5}, 360)});
    check_ink({"ARC 40=10 50=270 51=90"}, {turning({0, -10}, {}, 180)});
    check_ink({"ARC 40=10 50=90 51=0"}, {turning({0, 10}, {}, 270)});
    check_ink({"ARC 40=10 50=0 51=360"}, {turning({10, 0}, {}, 360)});
}

TEST_CASE("an ellipse runs between its parameters, round its own normal") {
    const std::string quarter = "ELLIPSE 10=1 20=1 11=0 21=20 40=0.5 41=0 42=1.5707963268";
    check_box(bounds(ink_of({quarter})), {{-9, 1}, {1, 21}});
    check_box(bounds(ink_of({quarter + " 230=-1"})), {{1, 1}, {11, 21}});
    CHECK(is_loop(ink_of({"ELLIPSE 11=20 40=0.5 41=0 42=6.28319"}).at(0)));
}

TEST_CASE("arcs stay arcs, however they are written") {
    for (const char* entity :
         {"ARC 40=10 50=0 51=90", "LWPOLYLINE 10=10 20=0 42=0.414213562373 10=0 20=10",
          "POLYLINE VERTEX 10=0 20=10 42=-0.414213562373 VERTEX 10=10 20=0 SEQEND",
          "SPLINE 71=2 40=0 40=0 40=0 40=1 40=1 40=1 41=1 41=0.707106781187 41=1 "
          "10=10 20=0 10=10 20=10 10=0 20=10"}) {
        check_ink({entity}, {turning({10, 0}, {}, 90)});
        const Path path = ink_of({entity}).at(0);
        REQUIRE(path.segments.size() == 1);
        CHECK(circular_radius(std::get<Arc>(path.segments[0])).has_value());
    }
}

TEST_CASE("a closed polyline's last bulge closes it") {
    check_ink({"LWPOLYLINE 70=1 10=-5 20=0 42=1 10=5 20=0 42=1"}, {turning({5, 0}, {}, 360)});
}

TEST_CASE("a fitted polyline is drawn without its frame") {
    check_polylines({"POLYLINE 70=4 VERTEX 10=9 20=9 70=16 VERTEX 70=8 VERTEX 10=5 70=8 SEQEND"},
                    {{{0, 0}, {5, 0}}});
}

TEST_CASE("an even width is a wide stroke, and a changing one is a fill") {
    const DxfFile even{"LWPOLYLINE 43=4 10=0 20=10 10=20 20=10"};
    check_polylines(even, {{{0, 10}, {20, 10}}});
    check_box(bounds(ink_of(even, {.wide_strokes = true})), {{0.15, 8.15}, {19.85, 11.85}}, 0.05);
    check_polylines({"LWPOLYLINE 10=0 20=0 10=10 20=0 40=4 41=0 10=16 20=0"},
                    {{{0, 0}, {10, 0}}, {{10, 2}, {16, 0}, {10, -2}, {10, 2}}});
    check_polylines({"POLYLINE 40=2 41=2 VERTEX 40=0 VERTEX 10=10 VERTEX 10=10 20=10 SEQEND"},
                    {{{0, 0}, {9, 1}, {9, 10}, {11, 10}, {11, -1}, {0, 0}}});
}

TEST_CASE("extrusion directions count") {
    check_ink({"ARC 10=20 40=10 50=0 51=90 230=-1"}, {turning({-30, 0}, {-20, 0}, -90)});
    check_polylines({"LINE 10=1 11=5 230=-1"}, {{{1, 0}, {5, 0}}});
    // Facing X, an entity's own X is the world's Y, and its elevation is the world's X.
    check_polylines({"LWPOLYLINE 38=3 10=1 20=7 10=5 20=9 210=1 230=0"}, {{{3, 1}, {3, 5}}});
    check_box(bounds(ink_of({"CIRCLE 40=10 210=1 230=0"})), {{0, -10}, {0, 10}});
    check_box(bounds(ink_of({"CIRCLE 40=10 210=0.6 230=0.8"})), {{-8, -10}, {8, 10}});
}

TEST_CASE("a spline of any degree, knots and weights follows its definition") {
    Random random(21);
    for (std::size_t round = 0; round < 14; ++round) {
        const std::size_t degree = 1 + round / 2, count = degree + 3;
        std::string entity = fmt::format("SPLINE 71={}", degree);
        std::vector<double> knots, weights;
        std::vector<Point> controls;
        for (std::size_t i = 0; i <= count + degree; ++i) {
            knots.push_back(i == 0 ? -1 : knots.back() + random.real(0.1, 2));
            entity += fmt::format(" 40={}", knots.back());
        }
        for (std::size_t i = 0; i < count; ++i) {
            controls.push_back(random.point({{0, 0}, {20, 20}}));
            weights.push_back(round % 2 == 0 ? 1 : random.real(0.3, 3));
            entity += fmt::format(" 10={} 20={} 41={}", controls[i].x, controls[i].y, weights[i]);
        }
        std::vector<Point> points;
        for (int step = 0; step <= 300; ++step) {
            Point sum;
            double total = 0;
            for (std::size_t i = 0; i < count; ++i) {
                const double t = std::lerp(knots[degree], knots[count], step / 300.0);
                const double share = weights[i] * basis(knots, i, degree, t);
                sum = sum + controls[i] * share;
                total += share;
            }
            points.push_back(sum / total);
        }
        INFO(entity);
        CHECK(ink_distance(ink_of({entity}), std::vector{polyline(points)}) <
              (degree > 2 ? 0.01 : 0.2));
    }
}

TEST_CASE("a periodic spline closes, whether or not it repeats its control points") {
    const std::string square = " 10=0 20=0 10=12 20=0 10=12 20=12 10=0 20=12";
    const std::vector<Path> wrapped =
        ink_of({"SPLINE 70=3 71=2 40=0 40=1 40=2 40=3 40=4 40=5 40=6 40=7 40=8" + square +
                " 10=0 20=0 10=12 20=0"});
    CHECK(is_loop(wrapped.at(0)));
    check_box(bounds(wrapped), {{0, 0}, {12, 12}});
    check_ink({"SPLINE 70=3 71=2 40=0 40=1 40=2 40=3 40=4" + square}, wrapped);
    check_ink({"SPLINE 70=3 71=2" + square}, wrapped);
}

TEST_CASE("a spline by fit points is the natural cubic, or follows its tangents") {
    const std::string points = " 11=0 21=0 11=30 21=30 11=60 21=0";
    check_ink({"SPLINE" + points}, {{{Cubic{{0, 0}, {10, 15}, {20, 30}, {30, 30}},
                                      Cubic{{30, 30}, {40, 30}, {50, 15}, {60, 0}}}}});
    const Path steered = ink_of({"SPLINE 12=-1 22=0 13=0 23=1" + points}).at(0);
    CHECK(distance(direction_at(steered.segments.front(), 0), Point{-1, 0}) < 1e-9);
    CHECK(distance(direction_at(steered.segments.back(), 1), Point{0, 1}) < 1e-9);
    const Path loop = ink_of({"SPLINE 70=1" + points}).at(0);
    CHECK(distance(direction_at(loop.segments.front(), 0), direction_at(loop.segments.back(), 1)) <
          1e-9);
}

TEST_CASE("a SOLID is a fill, even if it is all that there is") {
    const DxfFile file{"SOLID 10=0 20=0 11=8 21=0 12=0 22=5 13=8 23=5"};
    check_polylines(file, {{{0, 0}, {8, 0}, {8, 5}, {0, 5}, {0, 0}}});
    CHECK(trace_dxf(file.bytes()).plot.paper == white);
    CHECK(trace_dxf(file.bytes(), {}, {.fill = ink::Options::Fill::solid}).length() > 100);
}

TEST_CASE("a fill in colour 7 is ink, even where its program calls that white") {
    check_polylines({"SOLID 8=a 11=8 22=5", "", "LAYER 2=a 62=7 420=16777215"},
                    {{{0, 0}, {8, 0}, {0, 5}, {0, 0}}});
}

TEST_CASE("faces and meshes show their visible edges once") {
    check_polylines({"3DFACE 11=4 31=9 12=4 22=3 70=2"}, {{{4, 3}, {0, 0}, {4, 0}}});
    const std::vector<Point> square{{0, 0}, {4, 0}, {4, 3}, {0, 3}, {0, 0}};
    check_polylines({"POLYLINE 70=64 VERTEX 70=192 VERTEX 10=4 70=192 VERTEX 10=4 20=3 70=192 "
                     "VERTEX 20=3 70=192 VERTEX 70=128 71=1 72=2 73=-3 "
                     "VERTEX 70=128 71=-1 72=3 73=4 SEQEND"},
                    {square});
    check_polylines({"POLYLINE 70=16 71=2 72=2 VERTEX VERTEX 10=4 VERTEX 20=3 VERTEX 10=4 20=3"},
                    {square});
    check_polylines({"MESH 91=0 92=4 10=0 20=0 10=4 20=0 10=4 20=3 10=0 20=3 "
                     "93=8 90=3 90=0 90=1 90=2 90=3 90=0 90=2 90=3 94=0"},
                    {square, {{0, 0}, {4, 3}}});
}

TEST_CASE("an MLINE is its parallel lines") {
    const std::string joints = " 12=1 22=0 13=0 23=1 74=2 41=1 41=0 75=0 74=2 41=-1 41=0 75=0";
    check_polylines({.entities = "MLINE 340=A 11=0 21=0" + joints + " 11=9 21=0" + joints,
                     .objects = "MLINESTYLE 5=A 70=256"},
                    {{{0, 1}, {9, 1}, {9, -1}, {0, -1}}});
}

}  // namespace
}  // namespace plotline::test
