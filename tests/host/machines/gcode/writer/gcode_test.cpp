#include "host/machines/gcode/family.hpp"

#include <doctest/doctest.h>

#include <numbers>
#include <sstream>

#include "common/base/error.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "host/machines/gcode/writer/formatter.hpp"
#include "host/machines/gcode/writer/stroke_cutter.hpp"
#include "tests/support/random.hpp"

namespace plotline {
namespace {

std::string file_of(const Plot& plot, const Machine& machine) {
    std::ostringstream out;
    machines::gcode::write_plot(out, plot, machine, 0.05);
    return out.str();
}

/// What follows the comments that name the only pen.
std::string body_of(std::vector<Path> strokes, const Machine& machine) {
    const Plot plot{.passes = {{.pen = {"black"}, .strokes = std::move(strokes)}}};
    const std::string file = file_of(plot, machine);
    return file.substr(file.find('\n', file.rfind(';')) + 1);
}

const Path corner = polyline({{10, 20}, {30, 20}, {30, 20.0504}});

TEST_CASE("a file repeats no word that has not changed") {
    CHECK(body_of({corner, polyline({{1, 2}})}, load_machine("grbl-z")) ==
          "X10 Y20\nZ0\nG1 X30 F3000\nY20.05\nG0 Z5\nX1 Y2\nZ0\nZ5\nX0 Y0\n");
}

TEST_CASE("a servo is given time to move, in seconds for GRBL and milliseconds for Marlin") {
    CHECK(body_of({corner}, load_machine("grbl-servo")) ==
          "G0 X10 Y20\nM3 S90\nG4 P0.15\nG1 X30 F3000\nY20.05\nM5\nG4 P0.15\nG0 X0 Y0\n");
    CHECK(body_of({corner}, load_machine("marlin")) ==
          "G0 X10 Y20 F9000\nM400\nM280 P0 S25\nG4 P100\nG1 X30 F3000\nG1 Y20.05\n"
          "M400\nM280 P0 S90\nG4 P100\nG0 X0 Y0 F9000\n");
}

TEST_CASE("a profile's own lines move the pen, and what they may change is said again") {
    const Machine machine =
        load_machine("grbl-z", {"gcode.pen_up=G0 Z{height}", "gcode.pen_down=G1 Z-1 F200"});
    const std::string stroke =
        "G0 X10 Y20\nG4 P0\nG1 Z-1 F200\nG1 X30 F3000\nY20.05\nG4 P0\nG0 Z5\n";
    CHECK(body_of({corner, corner}, machine) == stroke + stroke + "G0 X0 Y0\n");
}

TEST_CASE("a circle is sent as two halves, turning the other way where an axis is reversed") {
    const Path circle{{circular_arc({25, 20}, {20, 20}, 2 * std::numbers::pi)}};
    CHECK(body_of({circle}, load_machine("grbl-z")) ==
          "X25 Y20\nZ0\nG3 X15 Y20 I-5 J0 F3000\nX25 Y20 I5 J0\nG0 Z5\nX0 Y0\n");
    CHECK(body_of({circle}, load_machine("grbl-z", {"travel.origin=upper-left"})) ==
          "X25 Y277\nZ0\nG2 X15 Y277 I-5 J0 F3000\nX25 Y277 I5 J0\nG0 Z5\nX0 Y0\n");
    CHECK(body_of({circle}, load_machine("grbl-z", {"gcode.arcs=false"})).find('I') ==
          std::string::npos);
}

TEST_CASE("strokes that are cut ahead, on other cores, give the same moves in the same order") {
    using machines::gcode::Move;
    test::Random random(2);
    std::vector<Path> strokes;
    for (int i = 0; i < 3000; ++i) {
        const Point from = random.point({{50, 50}, {200, 200}});
        strokes.push_back(i % 7 == 0 ? polyline({from}) : random.path(from, 1 + i % 6, 0.5));
    }
    machines::gcode::Segmenter segmenter({}, 0.05, true);
    machines::gcode::StrokeCutter cutter(segmenter, strokes);
    for (const Path& stroke : strokes) {
        REQUIRE(std::ranges::equal(cutter.next(), segmenter.cut(stroke), {}, &Move::to, &Move::to));
    }
}

TEST_CASE("no arc is so short or so nearly closed that GRBL could mistake it") {
    machines::gcode::Segmenter segmenter({}, 0.01, true);
    test::Random random(1);
    int arcs = 0;
    for (int trial = 0; trial < 5000; ++trial) {
        const Point centre = random.point({{100, 100}, {200, 200}});
        const double gap = std::pow(10, random.real(-6, 0.5));
        const Point from = centre + Point{0.6, 0.8} * std::pow(10, random.real(-3, 2));
        const Arc arc = circular_arc(from, centre, trial % 2 ? gap : gap - 2 * std::numbers::pi);
        Point here = segmenter.place(from);
        for (const machines::gcode::Move& move : segmenter.cut({{arc}})) {
            if (move.angle != 0) {
                ++arcs;
                CHECK(distance(here, move.to) > 0.01);
                CHECK(std::abs(distance(here, move.centre) - distance(move.to, move.centre)) <
                      0.004);
            }
            here = move.to;
        }
        CHECK(here == segmenter.place(arc.to));
    }
    CHECK(arcs > 1000);
}

TEST_CASE("numbers are printed as the shortest decimal of three places") {
    machines::gcode::Formatter printer(load_machine("grbl-z"));
    printer.travel({1, 1});
    for (const double value : {0.0, -0.0004, 0.001, -0.05, 0.5, 100.0, 10.01, -99999.999}) {
        printer.text.clear();
        printer.travel({value, value + 1});
        CHECK(printer.text == "X" + decimal(value, 3) + " Y" + decimal(value + 1, 3) + "\n");
    }
}

TEST_CASE("a file parks and waits for the next pen, whose name stays text") {
    const Plot plot{.passes = {{.pen = {"black"}, .strokes = {corner}},
                               {.pen = {"Ä!?~(x)\nG0 X9", {255, 0, 0}},
                                .layers = {std::string(500, 'a')},
                                .strokes = {corner}}}};
    const std::string names = "; pen 2: #ff0000 _____x__G0 X9\n; layer: " + std::string(40, 'a');
    CHECK(file_of(plot, load_machine("grbl-z")).find("G0 Z5\nX0 Y0\n" + names + "\nM0\n") !=
          std::string::npos);
    CHECK(file_of(plot, load_machine("marlin")).find(names + "\nM117 Load _____x__G0 X9\nM0\n") !=
          std::string::npos);
}

TEST_CASE("start and end code frame the file") {
    const std::string file =
        file_of({.passes = {{.strokes = {corner}}}},
                load_machine("grbl-z", {R"(gcode.start=["$H", "G92 X0 Y0"])", "gcode.end=$SLP"}));
    CHECK(file.starts_with("; plotline, for grbl-z\n$H\nG92 X0 Y0\nG21 G90 G17 G94\nG0 Z5\n"));
    CHECK(file.ends_with("X0 Y0\n$SLP\n"));
}

TEST_CASE("a profile cannot hold code that would go wrong on the machine") {
    for (const char* change :
         {"gcode.start=G0 X0 (go!)", "gcode.end=M5 (für)", "pen.up=0", "gcode.pen_change=M0 {pen}",
          "gcode.pen_up=M5", "gcode.lift=m280", "pen.slots=2", "gcode.firmware=marlin"}) {
        CAPTURE(change);
        CHECK_THROWS_AS((void)load_machine("grbl-z", {change}), Error);
    }
    CHECK_THROWS_AS((void)load_machine("grbl-servo", {"gcode.end=M5 (me@home)"}), Error);
}

}  // namespace
}  // namespace plotline
