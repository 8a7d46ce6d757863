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

TEST_CASE("line types are dashes that run on round corners, or are fitted to each line") {
    const auto dash = [](double from, double to) { return polyline({{from, 0}, {to, 0}}); };
    check_draws("IP0,0,4000,3000;LT2,8;PD800,0;", {dash(0, 5), dash(10, 15)});
    check_draws("LT3,10,1;PD200,0,200,400;",
                {polyline({{0, 0}, {5, 0}, {5, 2}}), polyline({{5, 5}, {5, 10}})});
    check_draws("LT4,10,1;PD;PR380,0;", {dash(0, 8), dash(9, 9)});
    check_draws("LT-2,9,1;PD800,0;", {dash(0, 2.5), dash(7.5, 12.5), dash(17.5, 20)});
    check_draws("UL2,1,3;LT2,8,1;LT;LT99;PD400,0;", {dash(0, 2), dash(8, 10)});
    check_draws("LT0;PD400,0,800,0;", {dash(0, 0), dash(10, 10), dash(20, 20)});
    check_draws("LT2;DF;PD800,0;", {dash(0, 20)});
    Warnings warnings;
    CHECK(draw_length(read_file_text("LT-2,5,1;PU800,800;CI400;", warnings)) ==
          doctest::Approx(10 * pi));
}

TEST_CASE("a label's letters fill the cells that its size, direction and origin give them") {
    const auto check_fills = [](const std::string& label, const Box& wanted) {
        INFO(label);
        Warnings warnings;
        const Box ink = bounds(read_file_text("SI1,2;PU4000,4000;" + label + '\x03', warnings));
        CHECK(warnings.empty());
        CHECK(distance(ink.min, wanted.min) + distance(ink.max, wanted.max) < 0.01);
    };
    check_fills("LBHH", {{100, 100}, {125, 120}});
    check_fills("LBH\x03LB H", {{100, 100}, {140, 120}});
    check_fills("LBHH\r\nH", {{100, 60}, {125, 120}});
    check_fills("DI0,1;LBHH", {{80, 100}, {100, 125}});
    check_fills("SL0.5;LBH", {{100, 100}, {120, 120}});
    check_fills("IP0,0,8000,4000;SR10,10;LBH", {{100, 100}, {120, 110}});
    check_fills("CP2,-1;LBH", {{130, 60}, {140, 80}});
    check_fills("ES1;LBHH", {{100, 100}, {140, 120}});
    check_fills("DV1;LBHH", {{100, 60}, {110, 120}});
    check_fills("LO5;LBHH", {{87.5, 90}, {112.5, 110}});
    check_fills("LO19;BLHH\x03PB;", {{70, 70}, {95, 90}});
    check_fills("DTH,0;LB H;", {{115, 100}, {125, 120}});
    check_fills("SR4,10;LBH", {{100, 100}, {110, 118}});  // As on the small sheet that it keeps to.
    check_fills("PU15000,0,4000,4000;SR5,10;LBH", {{100, 100}, {119, 125}});
    check_fills("COno quotes;LBH", {{100, 100}, {110, 120}});
    check_fills("SMHPR0,0;", {{95, 90}, {105, 110}});
    check_fills("UC2,0,99,2,8,-99,9,9;", {{105, 100}, {110, 120}});
    check_fills("IP0,0,8000,4000;TL10;XT;YT;", {{100, 100}, {120, 110}});
    check_fills("IW0,0,4200,9000;LBHH", {{100, 100}, {105, 120}});
}

TEST_CASE("a national character set gives the same letters as UTF-8 and Roman-8") {
    Warnings warnings;
    const std::vector<Path> wanted = all_strokes(read_file_text("LB\xc3\x84\x03", warnings));
    for (const char* file : {"LB\xd8\x03", "CS33;LB[\x03", "CA7;LB\x0eX\x03"}) {
        check_draws(file, wanted);
    }
}

TEST_CASE("each PG after some ink begins a page, and one is read") {
    const std::string file = "PG;PD400,0;PG;PG;PU0,0;PD800,0;AF;SP2;PU0,0;PD1200,0;PG;PU;SP0;";
    const Machine machine = load_machine("hp7475a");
    Warnings warnings;
    for (const std::size_t page : {1U, 2U, 3U}) {
        machines::Pages pages{page};
        const auto checked = machines::hpgl::read_program(file, "a", machine, warnings, &pages);
        CHECK(draw_length(checked.plot) == doctest::Approx(10.0 * static_cast<double>(page)));
        CHECK(pages.count == 3);
    }
    CHECK(warnings.empty());
    CHECK(draw_length(read_file_text(file, warnings)) == doctest::Approx(10));
    CHECK(warnings.size() == 1);
    machines::Pages beyond{4};
    CHECK_THROWS_AS((void)machines::hpgl::read_plot(file, "a", machine, warnings, &beyond),
                    InputError);
}

TEST_CASE("a file that is sent is clipped at the hard limits, and a drawing is kept whole") {
    const std::string file = "PU0,400;PD800,-400,1600,400;PU4000,-200;SI1,1;LBH\x03";
    const Machine machine = load_machine("hp7475a");
    Warnings warnings;
    CHECK(bounds(read_file_text(file, warnings)).min.y == doctest::Approx(-10));
    const auto checked = machines::hpgl::read_program(file, "a.hpgl", machine, warnings);
    CHECK(bounds(checked.plot).min.y == doctest::Approx(0));
    CHECK(checked.program->bytes.starts_with("SP1;\nPU0,400;\nPD400,0;\nPU1200,0;\n"));
    CHECK(checked.program->bytes.find("LB") == std::string::npos);
    CHECK(warnings.at(0).message().ends_with("is clipped; to move it: --center"));
    CHECK_FALSE(machines::hpgl::read_program("PU-9,-9;PD-9,-99;", "a", machine, warnings).program);
}

TEST_CASE("HP-GL is known by what it holds, and nothing else is taken for it") {
    for (const char* file :
         {"PS 8000 6000\nSP1\nPU400 400\nPD2400 400\nPU\n", "\x03INCA2IP0,0,99,99",
          "\x1b.(;\x1b.I81;;17:IN;SC;PU;PA48,60;", "sp1;pa1,1;lb<a> (b)\x03"}) {
        CHECK_MESSAGE(machines::hpgl::is_hpgl(file), file);
    }
    for (const char* file : {"", "IN", "; PU1,1;PD2,2;\nG21\nG0 X1 Y1\n", "in spain 1,2 papers",
                             "<svg><text>PU1,1;PD2,2;</text></svg>"}) {
        CHECK_FALSE_MESSAGE(machines::hpgl::is_hpgl(file), file);
    }
}

TEST_CASE("what cannot be drawn is named") {
    Warnings warnings;
    for (const char* odd :
         {"ZZ1;", "AA1;", "SP0;PD1,1;", "SC0,1,0,1;PD1,1;", "LT9;", "LO10;", "CS8;LBa\x03"}) {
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
    CHECK_THROWS_WITH_AS((void)read_file_text("LT2,0.2,1;PD999999999,0;", warnings),
                         doctest::Contains("10 million lines"), InputError);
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
