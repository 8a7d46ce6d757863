#include <functional>

#include "tests/support/drawings.hpp"
#include "tests/support/random.hpp"

namespace plotline::test {
namespace {

using Fill = ink::Options::Fill;

/// How far a point is inside an area; negative outside it.
using Depth = std::function<double(Point)>;

double depth_in_box(Point p, const Box& box) {
    return std::min({p.x - box.min.x, box.max.x - p.x, p.y - box.min.y, box.max.y - p.y});
}

/// Checks that a pen of 1 mm inks all of the area and nothing else, sharp corners aside.
void check_inked(const std::string& body, ink::Options options, const Depth& depth) {
    INFO(body);
    options.pen_width = 1;
    const std::vector<Path> strokes = trace_page(body, options).strokes();
    double shallowest = 1;
    for (const Path& stroke : strokes) {
        for (const Segment& segment : stroke.segments) {
            for (const double t : {0.0, 0.3, 0.7}) {
                shallowest = std::min(shallowest, depth(point_at(segment, t)));
            }
        }
    }
    CHECK(shallowest > 0.46);
    std::vector<Path> samples;
    Random random(1);
    while (samples.size() < 3000) {
        const Point point = random.point({{0, 0}, {60, 60}});
        if (depth(point) > 0.2) samples.push_back(polyline({point}));
    }
    CHECK(stray(samples, strokes) < 0.53);
}

const std::string gray_square = "<rect x='10' y='10' width='40' height='40' fill='gray'/>";

TEST_CASE("a solid fill inks its area and no more, by either rule") {
    const std::string data = "d='M10 10H50V50H10ZM20 30a10 10 0 1 1 20 0a10 10 0 1 1-20 0'/>";
    const Depth square = [](Point p) { return depth_in_box(p, {{10, 10}, {50, 50}}); };
    for (const double angle : {0.0, 7.0, 45.0}) {
        const ink::Options options{.fill = Fill::solid, .hatch_angle = angle};
        check_inked("<path " + data, options, square);
        check_inked("<path fill-rule='evenodd' " + data, options, [&](Point p) {
            return std::min(square(p), distance(p, Point{30, 30}) - 10);
        });
    }
}

TEST_CASE("a fill thinner than the pen becomes its middle line, or a dot") {
    const Traced bar =
        trace_page("<rect x='10' y='9.9' width='50' height='.2'/>", {.fill = Fill::solid});
    CHECK(ink_distance(bar.strokes(), std::vector{polyline({{10.15, 10}, {59.85, 10}})}) < 0.1);
    CHECK(bar.length() < 50);
    check_box(bounds(trace_page("<circle cx='9' cy='9' r='.1'/>", {.fill = Fill::solid}).strokes()),
              {{9, 9}, {9, 9}}, 0.05);
}

TEST_CASE("hatching has the given angle and spacing, and is joined into one stroke") {
    ink::Options options{.fill = Fill::hatch, .hatch_angle = 90, .hatch_spacing = 2};
    const Traced hatched = trace_page(gray_square, options);
    REQUIRE(stroke_count(hatched.plot) == 1);
    CHECK(hatched.length() == doctest::Approx(20 * 39.7 + 19 * 2));
    check_box(bounds(hatched.strokes()), {{11, 10.15}, {49, 49.85}});
    options.fill = Fill::cross;
    CHECK(trace_page(gray_square, options).length() == doctest::Approx(2 * hatched.length()));
}

TEST_CASE("spacing and pen width are those of the enlarged plot") {
    const Traced traced = trace_page(
        gray_square, {.fill = Fill::hatch, .hatch_angle = 90, .hatch_spacing = 2, .scale = 2});
    check_box(bounds(traced.strokes()), {{10.5, 10.075}, {49.5, 49.925}});
}

TEST_CASE("by default hatching is as dense as the fill is dark and opaque") {
    const auto ink_for = [](const std::string& paint) {
        return trace_page("<rect x='5' y='5' width='90' height='90' " + paint + "/>",
                          {.fill = Fill::hatch})
            .length();
    };
    CHECK(ink_for("fill='gray'") / ink_for("") == doctest::Approx(0.5).epsilon(0.03));
    CHECK(ink_for("opacity='.25'") / ink_for("") == doctest::Approx(0.25).epsilon(0.03));
}

TEST_CASE("a hatch too fine to finish is refused with its size") {
    CHECK_SAYS(refusal_of(svg_page(gray_square), {.fill = Fill::hatch, .hatch_spacing = 1e-5}),
               "160.0 km in all");
}

TEST_CASE("an area too intricate to finish is refused, but its outline can be drawn") {
    Random random(5);
    std::string scribble = "<polygon points='0 0 100 100";
    for (int i = 0; i < 8000; ++i) {
        scribble +=
            ' ' + std::to_string(random.real(0, 100)) + ' ' + std::to_string(random.real(0, 100));
    }
    scribble += "'/>";
    CHECK_SAYS(refusal_of(svg_page(scribble), {.fill = Fill::hatch}),
               "in test.svg, an area of 100 x 100 mm with 8003 edges is past the limit of 5000000 "
               "crossings");
    CHECK(refusal_of(svg_page(scribble), {.fill = Fill::outline}) == "");

    const std::string comb =
        "<path d='M0 40L100 50' stroke='red' stroke-width='30' stroke-dasharray='.002'/>";
    CHECK_SAYS(refusal_of(svg_page(comb), {.wide_strokes = true}), "steps of sweeping");
}

TEST_CASE("the dashes of a wide stroke that lie off the page cost nothing, and are told of") {
    const Traced traced = trace_page(
        "<path d='M10 50L400000 51' stroke='red' stroke-width='4' stroke-dasharray='5'/>",
        {.wide_strokes = true});
    check_box(bounds(traced.strokes()), {{10.15, 48.15}, {94.85, 51.85}});
    CHECK_SAYS(traced.told(), "cut 1 shape at the edge of the page");
}

TEST_CASE("a wide stroke has its true width and its caps") {
    const ink::Options wide{.wide_strokes = true};
    const auto line = [](const std::string& more) {
        return "<path d='M20 30H40' stroke='red' " + more + "/>";
    };
    for (const double width : {1.5, 2.0, 2.7, 3.4, 10.0}) {
        check_inked(line("stroke-linecap='round' stroke-width='" + std::to_string(width) + "'"),
                    wide, [&](Point p) {
                        return width / 2 - distance(p, Line{{20, 30}, {40, 30}});
                    });
    }
    check_inked(line("stroke-width='6' stroke-linecap='square'"), wide, [](Point p) {
        return depth_in_box(p, {{17, 27}, {43, 33}});
    });
    check_inked(line("stroke-width='6' stroke-dasharray='8 4' transform='scale(1 1.5)'"), wide,
                [](Point p) {
                    return std::max(depth_in_box(p, {{20, 40.5}, {28, 49.5}}),
                                    depth_in_box(p, {{32, 40.5}, {40, 49.5}}));
                });
    check_inked("<circle cx='30' cy='30' r='15' fill='none' stroke='red' stroke-width='5'/>", wide,
                [](Point p) {
                    return 2.5 - std::abs(distance(p, Point{30, 30}) - 15);
                });
    check_page(line("stroke-width='.3'"), {{{20, 30}, {40, 30}}}, wide);
}

TEST_CASE("a corner reaches as far as its join and miter limit say") {
    const auto top_with = [](const std::string& join) {
        return bounds(
                   trace_page(
                       "<path d='M20 60L50 30L80 60' fill='none' stroke='red' stroke-width='10' " +
                           join + "/>",
                       {.wide_strokes = true})
                       .strokes())
            .min.y;
    };
    CHECK(top_with("") == doctest::Approx(30 - 4.85 * std::sqrt(2)).epsilon(0.001));
    CHECK(top_with("stroke-linejoin='round'") == doctest::Approx(25.15).epsilon(0.001));
    CHECK(top_with("stroke-miterlimit='1.4'") ==
          doctest::Approx(30.15 - 5 / std::sqrt(2)).epsilon(0.001));
}

TEST_CASE("opaque paint hides what is beneath it, and only that") {
    const std::string line = "<path d='M10 50H90' stroke='red' stroke-width='.3'/>";
    const std::vector<std::vector<Point>> whole{{{10, 50}, {90, 50}}};
    const std::vector<std::vector<Point>> broken{{{10, 50}, {40, 50}}, {{60, 50}, {90, 50}}};
    const std::string disc = "<circle cx='50' cy='50' r='10' fill='white'/>";
    check_page(line + disc, broken, {.hide = true});
    check_page(line + "<path d='M50 9V90' stroke='white' stroke-width='20'/>", broken,
               {.hide = true});
    check_page(line + disc, whole);
    check_page(disc + line, whole, {.hide = true});
    check_page(line + "<g opacity='.5'>" + disc + "</g>", whole, {.hide = true});
    check_page("<g inkscape:groupmode='layer' inkscape:label='a'>" + line + "</g>" + disc, broken,
               {.layers = {"a"}, .hide = true});
}

TEST_CASE("a hidden fill stops at the edge of what hides it") {
    check_inked(
        gray_square + "<circle cx='50' cy='30' r='15' fill='white'/>",
        {.fill = Fill::solid, .hide = true}, [](Point p) {
            return std::min(depth_in_box(p, {{10, 10}, {50, 50}}), distance(p, Point{50, 30}) - 15);
        });
}

TEST_CASE("in a deep pile, a point of an outline is drawn if nothing lies over it") {
    Random random(3);
    std::vector<Point> centres(400);
    std::string body;
    for (Point& centre : centres) {
        centre = {random.integer(2000, 8000) / 100.0, random.integer(2000, 8000) / 100.0};
        body += "<circle r='9' fill='white' stroke='red' stroke-width='.1' cx='" +
                std::to_string(centre.x) + "' cy='" + std::to_string(centre.y) + "'/>";
    }
    constexpr int steps = 720;
    double visible = 0;
    for (auto centre = centres.begin(); centre != centres.end(); ++centre) {
        for (int step = 0; step < steps; ++step) {
            const Point point = *centre + Affine::rotation(360.0 * step / steps)(Point{9, 0});
            const auto over = [&](Point other) { return distance(point, other) < 9; };
            if (std::none_of(centre + 1, centres.end(), over)) {
                visible += 18 * std::acos(-1) / steps;
            }
        }
    }
    CHECK(trace_page(body, {.hide = true}).length() == doctest::Approx(visible).epsilon(0.005));
}

}  // namespace
}  // namespace plotline::test
