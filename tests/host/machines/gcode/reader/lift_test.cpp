// Which of a file's moves draw.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <sstream>

#include "common/machine/profile.hpp"
#include "host/machines/gcode/family.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/random.hpp"

namespace plotline {
namespace {

Warnings check_ink(std::string_view text, const std::vector<Path>& wanted,
                   const Machine& machine = load_machine("grbl-z"), std::string_view stated = {}) {
    CAPTURE(std::string(text.substr(0, 400)));
    Warnings warnings;
    const std::vector<Path> strokes =
        test::all_strokes(machines::gcode::read_plot(text, "in.gcode", machine, warnings, stated));
    CHECK(strokes.size() == wanted.size());
    CHECK(length(strokes) == doctest::Approx(length(wanted)).epsilon(0.001));
    CHECK(test::ink_distance(strokes, wanted) < 0.005);
    return warnings;
}

std::vector<Path> two_lines() {
    return {polyline({{10, 10}, {50, 10}}), polyline({{10, 30}, {50, 30}})};
}

TEST_CASE("G0 draws while the pen is down") {
    check_ink("G0 Z30\nX10 Y10\nZ7\nX30\nG1 X50 F900\nG0 Z10\nX10 Y30\nZ7\nX50\nZ30\nX0\n",
              two_lines());
    check_ink("M5\nG0 X10 Y10\nM3 S90\nG0 X50\nM5\nG0 X10 Y30\nM3 S90\nG0 X50\nM5\n", two_lines());
}

TEST_CASE("a laser is dark in G0 and at no power") {
    check_ink("M4\nG0 X10Y10\nG1 X50S600F900\nG0 X10Y30\nG1 X50\nG1 S0\nM5\nG0 X0Y0\n",
              two_lines());
    check_ink("M4\nG0 X10Y10\nG1 X50S600F900\nX10Y30S0\nX50S200\nM5\n", two_lines());
}

TEST_CASE("the pen is what moves at every stroke, whatever else the file switches") {
    check_ink(
        "M5\nG0 Z10\nX5 Y5\nZ0\nX10 Y10\nM3 S90\nG1 X50 F900\nM5\nG0 X10 Y30\nM3 S90\n"
        "G1 X50\nM5\nG0 Z10\nX0 Y0\n",
        two_lines());
    check_ink(
        "M3 S9000\nM8\nG0 Z5\nX10 Y10\nG1 Z-1 F99\nX50\nG0 Z5\nX10 Y30\nG1 Z-3\nX50\nG0 Z5\n"
        "M9\nM5\n",
        two_lines());
}

TEST_CASE("without pen commands, no line comes from wherever the machine stood") {
    check_ink("G1 X10 Y10\nX50\nG0 X10 Y30\nG1 X50\n", two_lines());
    check_ink("G92 X0 Y0\nG91 G1 X5\n", {polyline({{0, 0}, {5, 0}})});
}

TEST_CASE("a stated lift is followed without a note, and a wrong one is refused") {
    const Machine machine = load_machine("grbl-z");
    const std::string text = "M5\nG0 Z5\nX10 Y10\nZ0\nG1 X30\nM3 S9\nX50\nG0 Z5\nX10 Y30\nM5\n";
    CHECK(check_ink(text, {polyline({{10, 10}, {50, 10}})}, machine, "z").empty());
    check_ink(text, {polyline({{30, 10}, {50, 10}, {10, 30}})}, machine, "spindle:0,9");
    check_ink(text, {polyline({{0, 0}, {10, 10}}), polyline({{50, 10}, {10, 30}})}, machine,
              "Z: 0, 5");
    for (const char* wrong : {"pencil", "z:5", "z:1,1", "laser:0,1", ":", "z:a,b"}) {
        CHECK_THROWS_AS(check_ink(text, {}, machine, wrong), UsageError);
    }
}

TEST_CASE("a profile's own pen lines are followed, whatever they are") {
    for (const auto& [up, down] : {std::pair<std::string, std::string>("PEN_UP", "PEN_DOWN"),
                                   {"HOIST", "DROP"},
                                   {"M98 P1", "M98 P2"},
                                   {"SET_PIN PIN=pen VALUE=0", "SET_PIN PIN=pen VALUE=1"}}) {
        const Machine machine =
            load_machine("marlin", {"gcode.pen_up=" + up, "gcode.pen_down=" + down});
        const std::string text = fmt::format(
            "{0}\nG1 X10 Y10\n{1}\nG0 X50\n{0}\nG1 X10 Y30\n{1}\nG1 X50\n{0}\nG1 X0\n", up, down);
        CHECK(check_ink(text, two_lines(), machine).empty());
        Warnings warnings;
        CHECK(machines::gcode::check_program(text, "in.gcode", machine, warnings));
    }
}

TEST_CASE("plotline's own files read back without a word, with low hops or none, on any profile") {
    const std::vector<std::pair<std::string, std::vector<std::string>>> builds{
        {"grbl-z", {}},
        {"grbl-z", {"pen.clear=1"}},
        {"grbl-z", {"pen.clear=0.2"}},
        {"grbl-z", {"pen.up=0", "pen.down=6", "pen.clear=4.5"}},
        {"grbl-z", {"pen.up=-2", "pen.down=-9", "pen.clear=-8", "gcode.rapids=false"}},
        {"grbl-servo", {}},
        {"grbl-servo", {"pen.up=0", "pen.down=90", "pen.clear=70"}},
        {"grbl-servo", {"pen.up=90", "pen.down=20", "pen.clear=30"}},
        {"grbl-servo", {"pen.up=90", "pen.down=0", "pen.clear=20"}},
        {"marlin", {"gcode.lift=m280", "pen.up=90", "pen.down=20", "pen.clear=30"}},
        {"marlin", {"gcode.lift=m280", "pen.up=10", "pen.down=80", "pen.clear=70"}},
        {"marlin", {"gcode.pen_up=PEN_UP", "gcode.pen_down=PEN_DOWN"}}};
    test::Random random(5);
    for (const auto& [profile, settings] : builds) {
        const Machine machine = load_machine(profile, settings);
        // Hops that are all short, mixed, and all long; between lines, and between dots.
        for (const double spread : {4.0, 20.0, 150.0}) {
            for (const Point stroke : {Point{2, 1}, Point{}}) {
                Plot plot{.passes = {{}}};
                for (int i = 0; i < 9; ++i) {
                    const Point at = random.point({{20, 20}, {20 + spread, 20 + spread}});
                    plot.passes[0].strokes.push_back(polyline({at, at + stroke}));
                }
                std::ostringstream file;
                machines::gcode::write_plot(file, plot, machine, 0.05);
                for (const Machine& reader : {machine, load_machine("grbl-z")}) {
                    CHECK(check_ink(file.str(), plot.passes[0].strokes, reader).empty());
                }
                Warnings warnings;
                CHECK(machines::gcode::check_program(file.str(), "in.gcode", machine, warnings));
            }
        }
    }
}

}  // namespace
}  // namespace plotline
