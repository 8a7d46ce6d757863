#include <fmt/core.h>

#include "tests/support/drawings.hpp"

namespace plotline::test {
namespace {

std::string square_at(int corner, int side, std::string_view paint) {
    return fmt::format("<rect x='{0}' y='{0}' width='{1}' height='{1}' {2}/>", corner, side, paint);
}

const std::string navy_square = square_at(10, 40, "fill='navy'");
const std::string white_line = "<path d='M0 30H60' stroke='white' stroke-width='.3'/>";
const std::string black_line = "<path d='M0 70H80' stroke='black' stroke-width='.3'/>";

TEST_CASE("a fill in the paper's colour is drawn where it shows, with the pen beneath") {
    const Traced inside = trace_page(navy_square + square_at(20, 10, "fill='white'"));
    CHECK(inside.length() == doctest::Approx(160 + 40));
    REQUIRE(inside.plot.passes.size() == 1);
    CHECK(inside.plot.passes[0].pen.name == "navy");
    CHECK(trace_page(navy_square + square_at(40, 20, "fill='white'"), {.hide = true}).length() ==
          doctest::Approx(160).epsilon(0.002));
    // On white again, or beside the square, nothing of it shows.
    CHECK(trace_page(navy_square + square_at(20, 20, "fill='white'") +
                     square_at(25, 5, "fill='white'") + square_at(60, 5, "fill='white'"))
              .length() == doctest::Approx(160 + 80));
}

TEST_CASE("a fill in the paper's colour leaves a gap in shading") {
    const Traced traced = trace_page(navy_square + square_at(20, 20, "fill='white'"),
                                     {.fill = ink::Options::Fill::hatch});
    CHECK(stray(std::vector{polyline({{23, 23}, {37, 37}})}, traced.strokes()) > 2);
    CHECK(stray(std::vector{polyline({{12, 12}, {18, 48}})}, traced.strokes()) < 1);
}

TEST_CASE("a stroke in the paper's colour on bare paper is left out, with a note") {
    const Traced traced = trace_page(white_line + black_line);
    CHECK(traced.length() == doctest::Approx(80));
    CHECK_SAYS(traced.told(), "left out 1 stroke in the paper's colour");
    CHECK_SAYS(traced.told(), "--paper-color");
    CHECK(trace_page(navy_square + white_line).length() == doctest::Approx(160 + 40));
}

TEST_CASE("it is drawn if there is nothing else, or a pen for it") {
    CHECK(trace_page(white_line).plot.passes.at(0).pen.color == white);
    const Traced traced =
        trace_page(white_line + black_line, {.pen_set = {{"ink", black}, {"gel", white}}});
    CHECK(traced.length() == doctest::Approx(140));
    CHECK(traced.plot.passes.at(0).pen.name == "gel");
}

TEST_CASE("a coloured shape with a white edge is outlined in its fill's colour") {
    const Traced traced = trace_page(square_at(10, 40, "fill='red' stroke='white'"));
    CHECK(traced.length() == doctest::Approx(160));
    CHECK(traced.plot.passes.at(0).pen.name == "red");
    CHECK(traced.told().empty());
}

TEST_CASE("on black paper white is ink, and black is not") {
    const Traced traced = trace_page(white_line + black_line, {.paper_color = black});
    CHECK(traced.length() == doctest::Approx(60));
    CHECK(traced.plot.paper == black);
    CHECK(traced.plot.passes.at(0).pen.color == white);
}

TEST_CASE("hiding is suggested just when it would take lines away") {
    const auto suggests = [](const std::string& body, const ink::Options& options = {}) {
        return trace_page(body, options).told().find("--hide") != std::string::npos;
    };
    const std::string cover = square_at(60, 15, "fill='red'");
    CHECK(suggests(black_line + cover));
    CHECK(suggests(black_line + square_at(60, 15, "fill='white'")));
    CHECK_FALSE(suggests(black_line + cover, {.hide = true}));
    CHECK_FALSE(suggests(cover + black_line));
    CHECK_FALSE(suggests(black_line + square_at(60, 15, "fill='red' opacity='.5'")));
    CHECK_FALSE(suggests(black_line + square_at(70, 15, "fill='red'")));
    CHECK_FALSE(suggests(square_at(20, 9, "") +
                         "<path d='M5 5H60V60H5ZM9 9H50V50H9Z' fill-rule='evenodd'/>"));
}

TEST_CASE("what is cut at the page names the option that keeps it") {
    const std::string body = "<path d='M-30 10H20' stroke='black'/>";
    CHECK_SAYS(trace_page(body).told(), "--no-crop");
    const Traced kept = trace_page(body, {.crop = false});
    CHECK(kept.length() == doctest::Approx(50));
    CHECK(kept.told().empty());
}

}  // namespace
}  // namespace plotline::test
