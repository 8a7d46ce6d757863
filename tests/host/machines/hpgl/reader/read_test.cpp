#include <doctest/doctest.h>

#include <numbers>
#include <sstream>

#include "common/machine/profile.hpp"
#include "host/machines/hpgl/family.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/random.hpp"

namespace plotline::test {
namespace {

constexpr double pi = std::numbers::pi;

Plot read_file_text(std::string_view file, Warnings& warnings) {
    return machines::hpgl::read_plot(file, "a.hpgl", load_machine("hp7475a"), warnings);
}

void check_draws(std::string_view file, const std::vector<Path>& wanted) {
    INFO(file);
    Warnings warnings;
    const std::vector<Path> strokes = all_strokes(read_file_text(file, warnings));
    CHECK(warnings.empty());
    CHECK(strokes.size() == wanted.size());
    CHECK(ink_distance(strokes, wanted) < 0.01);
}

TEST_CASE("every spelling of a line reads the same") {
    const char* for_a_printer =
        "\x1b%-12345X@PJL ENTER LANGUAGE=HPGL2\n"
        "\x1b%0BBP1,\"PD9,9\";PU400,400;PD800,400,800,1200;";
    for (const char* file : {"IN;SP1;PU400,400;PD800,400,800,1200;PU;",
                             "pu400 400pd800 400 800 1200\r\n", "PA400,400;PD;PR400,0+0+800;",
                             "\x1b.(;\x1b.I81;;17:\x1b.N;19:IN;PU400,400;PD800,400;PD800,1200",
                             for_a_printer, "IP0,0,4000,8000;SC0,10,0,10;PU1,0.5;PD2,0.5,2,1.5;",
                             "SC0,40,0,40,2;IP0,0;PU10,10;PD20,10,20,30;",
                             "PE<=_\xcb_\xcb_\xcb\xbf\xbf?\xd8;", "PE7<=?x?x?x__?Q`;"}) {
        check_draws(file, {polyline({{10, 10}, {20, 10}, {20, 30}})});
    }
}

TEST_CASE("arcs, circles and rectangles keep their shapes") {
    const Path quarter{{circular_arc({20, 10}, {10, 10}, pi / 2)}};
    check_draws("PU800,400;PD;AA400,400,90;", {quarter});
    check_draws("PU400,800;PD;AR0,-400,-90;", {quarter});
    check_draws("PU800,400;PD;AT720,640,400,800;", {quarter});
    check_draws("PU400,800;PD;RT320,-160,400,-400;", {quarter});
    check_draws("PU800,800;CI400;", {{{circular_arc({30, 20}, {20, 20}, 2 * pi)}}});
    check_draws("PU800,800;CI400,90;",
                {polyline({{30, 20}, {20, 30}, {10, 20}, {20, 10}, {30, 20}})});
    check_draws("PU400,400;ER400,800;", {outline({{10, 10}, {20, 30}})});
    check_draws("PU400,400;PM0;PD800,400,800,1200,400,1200;PM2;PU;EP;",
                {outline({{10, 10}, {20, 30}})});
    check_draws("PU400,400;PD;PU;", {polyline({Point{10, 10}})});
}

TEST_CASE("windows clip, fills hatch and RO turns") {
    check_draws("IW400,0,800,999;PU0,40;PD2000,40;", {polyline({{10, 1}, {20, 1}})});
    check_draws("FT3,400;PU40,40;RA440,840;",
                {polyline({{1, 10}, {11, 10}}), polyline({{1, 20}, {11, 20}})});
    check_draws("RO90;PU0,0;PD400,0;", {polyline({{403.95, 0}, {403.95, 10}})});
}

TEST_CASE("each change of pen begins a pass") {
    Warnings warnings;
    const Plot plot = read_file_text("PC2,1,2,3;SP1;PD40,0;SP2;PD80,0;SP1;PD120,0;", warnings);
    REQUIRE(plot.passes.size() == 3);
    CHECK(plot.passes[1].pen.color == Color{1, 2, 3});
    CHECK(pens_of(plot).size() == 2);
}

TEST_CASE("what a drawing cannot hold is named, and the plotter is left to draw it") {
    const std::string file = "SP1;LT2;PU400,400;DT$;SI0.2,0.3;LBPD9,9$PD;PR40,0;";
    Warnings warnings;
    const Plot plot = read_file_text(file, warnings);
    CHECK(warnings.size() == 2);
    CHECK(ink_distance(all_strokes(plot), {{polyline({{25, 10}, {26, 10}})}}) < 0.01);
    warnings.clear();
    const auto checked =
        machines::hpgl::read_program(file, "a.hpgl", load_machine("hp7475a"), warnings);
    CHECK(warnings.empty());
    CHECK(checked.program.bytes.starts_with("LT2;\nSP1;\nPU400,400;SI0.2,0.3;DI1,0;LBPD9\x03"));
    for (const char* odd : {"ZZ1;", "AA1;", "SP0;PD1,1;", "SC0,1,0,1;PD1,1;"}) {
        warnings.clear();
        (void)read_file_text(odd, warnings);
        CHECK(warnings.size() == 1);
    }
}

TEST_CASE("impossible files are refused with their place") {
    Warnings warnings;
    CHECK_THROWS_WITH_AS((void)read_file_text("IN;\nPD99999999999,1;", warnings),
                         doctest::Contains("a.hpgl:2: PD"), InputError);
    CHECK_THROWS_WITH_AS((void)read_file_text("WG2000000,0,45;", warnings),
                         doctest::Contains("more than 20,000 lines"), InputError);
    CHECK(stroke_count(read_file_text("PT0.1;RA47560,33640;", warnings)) == 8410);  // A0, solid.
    CHECK_THROWS_WITH_AS((void)machines::hpgl::read_program("PD12000,40;", "a.hpgl",
                                                            load_machine("hp7470a"), warnings),
                         doctest::Contains("272.5 x 191.2"), InputError);
}

TEST_CASE("a written file reads back as the same ink, whichever way the axes run") {
    Random random(7);
    for (const char* origin : {"travel.origin=lower-left", "travel.origin=upper-right"}) {
        const Machine machine = load_machine("hp7475a", {origin, "hpgl.sheet=a4"});
        Plot plot{{}, white, {{}}};
        for (int i = 0; i < 10; ++i) {
            plot.passes[0].strokes.push_back(random.path({100, 100}, 3, 6));
        }
        std::ostringstream file;
        machines::hpgl::write_plot(file, plot, machine, 0.05);
        Warnings warnings;
        const Plot again = machines::hpgl::read_plot(file.str(), "a.hpgl", machine, warnings);
        CHECK(ink_distance(all_strokes(plot), all_strokes(again)) < 0.03);
    }
}

}  // namespace
}  // namespace plotline::test
