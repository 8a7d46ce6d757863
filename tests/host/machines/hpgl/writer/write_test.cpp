#include <doctest/doctest.h>

#include <sstream>

#include "common/base/files.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "host/machines/hpgl/family.hpp"
#include "tests/support/contract.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/process.hpp"

namespace plotline::test {
namespace {

std::string written(const Plot& plot, const Machine& machine) {
    std::ostringstream file;
    machines::hpgl::write_plot(file, plot, machine, 0.05);
    return file.str();
}

TEST_CASE("pens take the slots in turn, and the sheet and speed are stated") {
    Plot plot;
    for (const char* pen : {"a", "b", "c", "b"}) {
        plot.passes.push_back({.pen = {pen}, .strokes = {polyline({{1, 2}, {3, 4}})}});
    }
    const std::string pass = "PU40,80;\nPD120,160;\nPU;\n";
    CHECK(written(plot, load_machine("hp7475a",
                                     {"pen.slots=2", "hpgl.sheet=A4", "motion.draw_speed=55"})) ==
          "IN;\nPS4;\nVS5.5;\nSP1;\n" + pass + "SP2;\n" + pass + "SP1;\n" + pass + "SP2;\n" + pass +
              "PU0,0;\nSP0;\n");
}

TEST_CASE("a sheet that the plotter does not have is refused") {
    CHECK_THROWS_AS((void)load_machine("hp7470a", {"hpgl.sheet=a3"}), UsageError);
}

#ifndef _WIN32
TEST_CASE("hp2xx sees in our file the ink that we meant") {
    const Machine machine = load_machine("hp7475a");
    Plot plot = small_plot(machine);
    plot.passes[0].strokes.push_back(outline({{0, 0}, {100, 50}}));
    const TemporaryFolder folder;
    write_file(folder / "a.hpgl", written(plot, machine));
    // Its gnuplot output has one point to a line, and a blank line where the pen lifts.
    const Result result =
        run(folder, {"/usr/bin/env", "hp2xx", "-q", "-t", "-m", "gpt", "-f", "-", "a.hpgl"});
#ifdef __APPLE__
    if (result.status == 127) return;  // Homebrew has none, as ./run test has said.
#endif
    REQUIRE_MESSAGE(result.status == 0, result.err);
    std::vector<Path> ink;
    std::vector<Point> points;
    const std::string output = result.out + "\n\n";
    for (std::string_view line : split(output, '\n')) {
        line = trim(line);
        if (const auto x = take_number(line)) {
            points.push_back(Point{*x, parse_number(trim(line)).value()});
        } else if (line.empty()) {
            if (points.size() > 1) ink.push_back(polyline(points));
            points.clear();
        }
    }
    CHECK(ink_distance(ink, all_strokes(plot)) < 0.05);
}
#endif

}  // namespace
}  // namespace plotline::test
