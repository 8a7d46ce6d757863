#include "host/machines/gcode/family.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <sstream>

#include "common/machine/profile.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/random.hpp"

namespace plotline {
namespace {

Plot plot_of(std::string_view text, const std::string& profile = "grbl-z") {
    Warnings warnings;
    return machines::gcode::read_plot(text, "in.gcode", load_machine(profile), warnings);
}

std::string error_in(std::string_view text) {
    try {
        (void)plot_of(text);
    } catch (const InputError& error) {
        return error.what();
    }
    return {};
}

void check_draws(std::string_view text, const std::vector<Path>& wanted) {
    CAPTURE(text);
    const std::vector<Path> strokes = test::all_strokes(plot_of(text));
    CHECK(strokes.size() == wanted.size());
    CHECK(test::ink_distance(strokes, wanted) < 0.005);
}

TEST_CASE("a file's own way of lifting the pen is found, and named") {
    struct Lift {
        std::string up, down, words;
    };
    for (const Lift& lift : std::vector<Lift>{
             {"G0 Z5", "G1 Z0", "Z5 lifts the pen and Z0 lowers it"},
             {"G0 Z0.5", "G0 Z5", "Z0.5 lifts the pen and Z5 lowers it"},
             {"G0 Z15", "G0 Z2\nG1 Z-0.1", "Z15 lifts the pen and Z-0.1 lowers it"},
             {"M5", "M3 S1000", "M5 lifts the pen and M3 S1000 lowers it"},
             {"M03", "M05", "M3 S255 lifts the pen and M5 lowers it"},
             {"M3 S30", "S90", "M3 S30 lifts the pen and M3 S90 lowers it"},
             {"M280 P0 S90", "M280 P0 S25 T150", "servo position 90 lifts"},
             {"M300 S50.00 (pen up)", "M300 S30.00", "servo position 50 lifts"},
             {"SET_SERVO SERVO=pen ANGLE=0", "SET_SERVO SERVO=pen ANGLE=70", "position 70 lowers"},
             {"M340 P3 S2350", "M340 P3 S1500", "servo position 2350 lifts"},
             {"M9", "M8", "M9 lifts the pen and M8 lowers it"},
             {"M107", "M106 S255", "M107 lifts"}}) {
        for (const std::string travel : {"G0", "G1"}) {
            const std::string text = fmt::format(
                "{0}\n{2} X90 Y90 F900\n{1}\nG1 X95\n{0}\n{2} X10\n{1}\nG1 Y80\n{0}\n{2} X0 Y0\n",
                lift.up, lift.down, travel);
            check_draws(text, {polyline({{90, 90}, {95, 90}}), polyline({{10, 90}, {10, 80}})});
            Warnings warnings;
            (void)machines::gcode::read_plot(text, "in.gcode", load_machine("grbl-z"), warnings);
            CHECK_MESSAGE(warnings.at(0).text.find(lift.words) != std::string::npos,
                          warnings[0].text);
        }
    }
}

TEST_CASE("without pen commands all but G0 draws, even if a laser is on throughout") {
    const std::vector wanted{polyline({{1, 1}, {2, 1}}), polyline({{3, 3}, {3, 4}})};
    check_draws("G0 X1 Y1\nG1 X2\nG0 X3 Y3\nG1 Y4\n", wanted);
    check_draws("M4 S1000\nG0 X1 Y1\nG1 X2\nG0 X3 Y3\nG1 Y4\nM5\nG0 X0 Y0\n", wanted);
    check_draws("M3\nG0 Z3\nX1 Y1\nZ0\nG1 X2\nG0 Z3\nX3 Y3\nZ0\nG1 Y4\nG0 Z3\nM5\n", wanted);
}

TEST_CASE("a file of dots is read as dots") {
    const std::vector dots{polyline({Point{1, 1}}), polyline({Point{2, 2}})};
    check_draws("G0 Z5\nX1 Y1\nZ0\nZ5\nX2 Y2\nZ0\nZ5\n", dots);
    check_draws("G1 X1 Y1 F900\nM3\nM5\nG1 X2 Y2\nM3\nM5\n", dots);
}

TEST_CASE("the same line may be written in many ways") {
    for (const char* text :
         {"%\r\no100\r\nn10 g20 g90 (inches (really))\r\ng0 z.2 ; up\r\nx1 "
          "y1\r\nz0\r\ng1x2f10\r\nz.2\r\n%\r\n",
          "\xef\xbb\xbfG91\rG0 Z5\rX20 Y20\rX5.4 Y5.4\rZ-5\r/G1 X +25.4 F1*99\rZ5\r",
          "G0 Z5\nX25.4 Y25.4\nG92 X0 Y0\nZ0\nG1 X25.4 Y1e-05\nZ5\nM2\nZ0\nX99\n",
          "G92 Z5\nG10 L2 P1 X20\nG0 Z5 X5.4 Y25.4\nZ0\nG1 X30.8 (\xc3\x84 ?!~)\nG28\n"}) {
        check_draws(text, {polyline({{25.4, 25.4}, {50.8, 25.4}})});
    }
}

TEST_CASE("arcs are read by centre or by radius, either way round") {
    constexpr double pi = std::numbers::pi;
    const auto check_arc = [](const std::string& line, double angle) {
        check_draws("G0 X20 Y10\n" + line, {{{circular_arc({20, 10}, {10, 10}, angle)}}});
    };
    check_arc("G3 X10 Y20 I-10", pi / 2);
    check_arc("G2 X10 Y20 I-10 J0", -1.5 * pi);
    check_arc("G3 X10 Y20 R10", pi / 2);
    check_arc("G2 X10 Y20 R-10", -1.5 * pi);
    check_arc("G2 X0 Y10 R9.999", -pi);
    check_arc("G2 I-10", -2 * pi);
    check_arc("G90.1 G3 X20 Y10 I10 J10", 2 * pi);
    check_arc("G91 G3 X-10.002 Y10.002 I-10", pi / 2);
    check_draws("G5 X9 Y0 I1 J5 P-2 Q5", {{{Cubic{{0, 0}, {1, 5}, {7, 5}, {9, 0}}}}});
}

TEST_CASE("bare flag letters are read where a command takes them") {
    for (const std::string opening : {"G28 W", "G28 X Y", "G28XY O R5", "G29 A", "M3 I\nM5"}) {
        check_draws(opening + "\nG0 Z5\nX1 Y1\nZ0\nG1 X9\nG0 Z5\n", {polyline({{1, 1}, {9, 1}})});
    }
    CHECK(error_in("G1 X Y5").starts_with("in.gcode:1: "));
}

TEST_CASE("subroutines run where they are called, as often as asked") {
    const std::string dash = "O7\nG91 G1 Z-5\nX2\nG0 Z5\nX1\nG90\nM99\n";
    const std::string start = "G0 Z5\nX1 Y1\n";
    const std::vector wanted{polyline({{1, 1}, {3, 1}}), polyline({{4, 1}, {6, 1}})};
    check_draws(start + "M98 P7 L2\nM30\n" + dash, wanted);
    check_draws(dash + start + "M98 P7\nM98 P7\n", wanted);
    check_draws("O1\n" + start + "M98 P8 L2\nM2\nO8\nM98 P7\nM99\n" + dash, wanted);
}

TEST_CASE("subroutines that are missing, endless or past the limits are refused with their line") {
    CHECK(error_in("G21\nM98 P7\n") == "in.gcode:2: the file has no subroutine O7");
    CHECK(error_in("M98 P7\nM2\nO7\nG1 X1\n").starts_with("in.gcode:1: the subroutine"));
    CHECK(error_in("M98 P7\nM2\nO7\nM98 P7\nM99\n").ends_with("more than 10 deep"));
    const std::string long_line = ';' + std::string(20'000, '-');
    CHECK(error_in("M98 P7 L9999\nM2\nO7\n" + long_line + "\nM99\n").ends_with("million lines"));
}

TEST_CASE("stops and tool changes between strokes begin passes") {
    const Plot plot = plot_of(
        "M0\nT1 M6\nG0 X0\nG1 X1\nT2 M6\nM0 Load the red pen\nG1 X2\nG0 X3\nT2\nG1 X4\nM0\nG1 "
        "X5\nM0\n");
    REQUIRE(plot.passes.size() == 3);
    CHECK(plot.passes[1].pen.name == "pen 2");
    CHECK(plot.passes[1].strokes.size() == 2);
    CHECK(plot.passes[2].pause_before);
}

TEST_CASE("only a G-code machine takes the coordinates as its own") {
    CHECK(finish(plot_of("G91 G1 X10 Y20", "idraw").passes[0].strokes[0]) ==
          load_machine("idraw").travel.to_bed()(Point{10, 20}));
    const Machine other = load_machine("plotline-uno", {"travel.origin=upper-right"});
    Warnings warnings;
    CHECK(finish(machines::gcode::read_plot("G91 G1 X10 Y20", "", other, warnings)
                     .passes[0]
                     .strokes[0]) == Point{10, 20});
}

TEST_CASE("what cannot be read is refused with its line") {
    for (const char* line :
         {"G1 X#1", "G1 X1,5", "G1 X1 X2", "G1 X99999999999", "G2 X5 I1", "G2 X50 R1", "G2 X5",
          "G18 G2 X2 I1", "G81 X1", "G1 X1 F-1", "<svg>", "$J=X1"}) {
        CAPTURE(line);
        CHECK(error_in(std::string("G21\n") + line).starts_with("in.gcode:2: "));
    }
    CHECK(error_in("").starts_with("in.gcode draws nothing"));
    CHECK(error_in("G0 X5\n").starts_with("in.gcode draws nothing"));
}

TEST_CASE("a written file reads back as the same pens and, within a fifth of the tolerance, ink") {
    test::Random random(3);
    Plot plot{.passes = {{{"sea green", {0, 128, 90}}, {"Sky"}}, {{"red", {255, 0, 0}}}}};
    for (int i = 0; i < 40; ++i) {
        plot.passes[i % 2].strokes.push_back(
            random.path(random.point({{90, 90}, {130, 130}}), 3, 5));
    }
    for (const char* profile : {"grbl-z", "grbl-servo", "idraw", "fluidnc", "marlin"}) {
        CAPTURE(profile);
        std::ostringstream file;
        machines::gcode::write_plot(file, plot, load_machine(profile), 0.05);
        const Plot again = plot_of(file.str(), profile);
        CHECK(pens_of(again) == pens_of(plot));
        CHECK(again.passes[0].layers == plot.passes[0].layers);
        CHECK(stroke_count(again) == stroke_count(plot));
        CHECK(test::ink_distance(test::all_strokes(again), test::all_strokes(plot)) < 0.015);
    }
}

}  // namespace
}  // namespace plotline
