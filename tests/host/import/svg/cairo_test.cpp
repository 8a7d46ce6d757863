// The ways in which cairo writes opacity, pictures and blends.
#include <fmt/core.h>

#include "tests/support/drawings.hpp"

namespace plotline::test {
namespace {

const std::string whitening =
    "<filter id='white'><feColorMatrix values='0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0 0 0 1 0'/></filter>";

/// A black line, and then `count` red ones that multiply, as cairo 1.18 writes them.
std::string multiplied_lines(int count) {
    std::string definitions = "<mask id='clip'><rect width='60' height='120' fill='white'/></mask>";
    std::string page = "<path d='M10 5H40' stroke='black'/>";
    for (int i = 0; i < count; ++i) {
        definitions += fmt::format(
            "<filter id='blend{0}'><feImage href='#source{0}'/><feImage href='#below{0}'/>"
            "<feBlend mode='multiply'/></filter>"
            "<filter id='sum{0}'><feImage href='#inside{0}'/><feImage href='#outside{0}'/>"
            "<feComposite operator='arithmetic' k2='1' k3='1'/></filter>"
            "<mask id='line{0}'><g transform='translate(10 10)'>"
            "<path d='M10 {1}H90' fill='none' stroke='white'/></g></mask>"
            "<g id='source{0}' mask='url(#line{0})'><rect width='120' height='120' fill='red'/></g>"
            "<g id='below{0}' transform='translate(10 10)'>{2}</g>"
            "<g id='inside{0}' filter='url(#blend{0})' mask='url(#clip)'/><g id='outside{0}'/>",
            i, 10 + i * 0.05, page);
        page = fmt::format(
            "<g filter='url(#sum{})' transform='translate(-10 -10)'>"
            "<rect width='120' height='120'/></g>",
            i);
    }
    return "<defs>" + definitions + "</defs>" + page;
}

TEST_CASE("cairo's blend is its backdrop and then its source, however many there are") {
    const Traced one = trace_page(multiplied_lines(1));
    check_lines(one, {{{10, 5}, {40, 5}}, {{10, 10}, {50, 10}}});
    CHECK(one.told() == "");
    const Drawing many = read::svg(svg_page(multiplied_lines(1500)), "test.svg");
    REQUIRE(many.shapes.size() == 1501);
    CHECK(many.shapes.back().stroke.color == Color{255, 0, 0});
    CHECK(distance(start(many.contours_of(many.shapes.back())[0].path), Point{10, 84.95}) < 0.01);
}

TEST_CASE("cairo's masks go by opacity, and one that is the same all over only fades") {
    const auto masked = [](const std::string& content) {
        return whitening + "<mask id='m'><g filter='url(#white)'>" + content +
               "</g></mask><path d='M10 10L90 90' stroke='black' fill='none' mask='url(#m)'/>";
    };
    const Traced cut = trace_page(masked("<path d='M0 0H50V100H0Z'/>"));
    check_lines(cut, {{{10, 10}, {50, 50}}});
    CHECK(cut.told() == "");
    const Drawing faded = read::svg(
        svg_page(masked("<rect width='100' height='100' fill-opacity='0.4'/>")), "test.svg");
    CHECK(faded.shapes.at(0).stroke.opacity() == doctest::Approx(0.4));
    CHECK(faded.warnings.empty());
}

TEST_CASE("lines under a mask that is a copy of a picture are kept") {
    const Traced traced = trace_page(
        "<defs><image id='i' width='9' height='9'/></defs><mask id='m'><use href='#i'/></mask>"
        "<path d='M10 10L90 90' stroke='black' mask='url(#m)'/>"
        "<rect width='100' height='100' mask='url(#m)'/><use href='#i' mask='url(#m)'/>");
    check_lines(traced, {{{10, 10}, {90, 90}}});
    CHECK_SAYS(traced.told(), "1 picture mask");
    CHECK_SAYS(traced.told(), "2 images");
}

}  // namespace
}  // namespace plotline::test
