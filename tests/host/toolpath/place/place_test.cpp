#include "host/toolpath/place/place.hpp"

#include "common/machine/profile.hpp"
#include "host/toolpath/place/paper.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/random.hpp"

using namespace plotline;

namespace {

/// An L on a page of 100 x 80 mm.
Plot letter_l() {
    return {{{0, 0}, {100, 80}}, white, {{.strokes = {polyline({{10, 70}, {10, 30}, {30, 30}})}}}};
}

void check_placed(const place::Options& options, std::initializer_list<Point> expected,
                  const std::string& origin = "lower-left") {
    const Machine machine = load_machine("grbl-z", {"travel.origin=" + origin});
    const Path wanted = polyline(expected);
    CHECK(test::ink_distance(test::all_strokes(place::place(letter_l(), options, machine.travel)),
                             {&wanted, 1}) < 1e-9);
}

}  // namespace

TEST_CASE("each placement option does what it says") {
    check_placed({}, {{10, 70}, {10, 30}, {30, 30}});
    check_placed({.scale = 2}, {{20, 140}, {20, 60}, {60, 60}});
    check_placed({.mirror = true}, {{90, 70}, {90, 30}, {70, 30}});
    check_placed({.rotate = 90}, {{70, 90}, {30, 90}, {30, 70}});
    check_placed({.center = true}, {{40, 60}, {40, 20}, {60, 20}});
    check_placed({.offset = {5, -5}}, {{15, 65}, {15, 25}, {35, 25}});
    check_placed({.paper = Point{210, 297}}, {{10, 287}, {10, 247}, {30, 247}});
    check_placed({.paper = Point{100, 200}, .landscape = true, .fit = true, .margin = 10},
                 {{80, 90}, {80, 10}, {120, 10}});
}

TEST_CASE("the sheet lies in the machine's own corner, and is never mirrored") {
    check_placed({}, {{10, 287}, {10, 247}, {30, 247}}, "upper-left");
    check_placed({.offset = {1, 2}}, {{329, 285}, {329, 245}, {349, 245}}, "upper-right");
}

TEST_CASE("a fitted drawing touches its margin and never crosses it") {
    test::Random random(5);
    const Machine machine = load_machine("grbl-z");
    for (int round = 0; round < 200; ++round) {
        const Plot plot{{{0, 0}, {50, 50}}, white, {{.strokes = {random.path({9, 9}, 3, 20)}}}};
        const place::Options options{.rotate = random.real(0, 360),
                                     .paper = random.point({{50, 50}, {420, 297}}),
                                     .fit = true,
                                     .margin = random.real(0, 20)};
        const Plot placed = place::place(plot, options, machine.travel);
        const Point spare = placed.sheet.grown(-options.margin).size() - bounds(placed).size();
        CHECK(std::abs(std::min(spare.x, spare.y)) < 1e-6);
        CHECK(distance(bounds(placed).centre(), placed.sheet.centre()) < 1e-6);
    }
}

TEST_CASE("a plot that does not fit is refused with both sizes and a way out") {
    const Machine small = load_machine("grbl-z", {"travel.width=300", "travel.height=218"});
    const auto refusal = [&](const place::Options& options) {
        return test::error_from<InputError>([&] {
            const Plot plot = place::place(letter_l(), options, small.travel);
            Warnings warnings;
            place::check_travel(plot, small, "l.svg");
            place::check_sheet(plot, options, "l.svg", warnings);
        });
    };
    CHECK(refusal({.scale = 10}) ==
          "l.svg is 200 x 400 mm, but grbl-z reaches 300 x 218 mm\n"
          "to shrink it: --paper a4 --landscape --fit; "
          "to spread it over sheets: --paper a4 --landscape --tile");
    CHECK_SAYS(refusal({.offset = {-12, 0}}), "2 mm past the left edge");
    CHECK_SAYS(refusal({.paper = Point{25, 100}}), "5 mm past the right edge of its sheet");
}

TEST_CASE("paper is named or measured") {
    CHECK(place::parse_paper("A4") == Point{210, 297});
    CHECK(place::parse_paper("100x80mm") == Point{100, 80});
    CHECK(place::parse_paper("10 × 8,5 cm") == Point{100, 85});
    CHECK(place::parse_paper("1in x 30mm") == Point{25.4, 30});
    CHECK(place::parse_paper("96pxx192px").y == doctest::Approx(50.8));
    for (const char* wrong : {"a44", "x", "0x10", "10x"}) {
        CHECK_THROWS_AS(static_cast<void>(place::parse_paper(wrong)), UsageError);
    }
}
