// Jobs of several sheets, through the real programs.
#include <nlohmann/json.hpp>

#include "common/base/files.hpp"
#include "tests/end_to_end/user.hpp"

namespace plotline::test {
namespace {

nlohmann::json answer_to(const User& user, const std::string& arguments) {
    const Result result = user.run(arguments + " --json");
    REQUIRE_MESSAGE(result.status == 0, result.err);
    return nlohmann::json::parse(result.out);
}

TEST_CASE("convert writes a file for each sheet, and together they hold the drawing") {
    const User user;
    const double whole = answer_to(user, "info calibration.svg")["draw_mm"];
    for (const std::string format : {"gcode", "hpgl", "steps", "svg"}) {
        CAPTURE(format);
        const nlohmann::json files = answer_to(
            user, "convert calibration.svg --tile --paper 70x50 -o big." + format)["files"];
        REQUIRE(files.size() == 4);
        CHECK(files[1] == "big-2-row-1-column-2." + format);
        double sum = 0;
        for (const auto& file : files) {
            sum += answer_to(user, "info " + file.get<std::string>())["draw_mm"].get<double>();
        }
        CHECK(sum == doctest::Approx(whole).epsilon(0.002));
    }
    CHECK(answer_to(user, "convert calibration.svg two-pens.svg -o all.png")["files"].size() == 1);
    CHECK(answer_to(user, "convert calibration.svg two-pens.svg -o all.nc")["files"] ==
          nlohmann::json{"all-1-calibration.nc", "all-2-two-pens.nc"});
}

TEST_CASE("--split names a file by its pen's exact colour, as the first release did") {
    const User user;
    write_file(user.home / "blues.svg",
               "<svg xmlns='http://www.w3.org/2000/svg' width='50mm' height='50mm'>"
               "<path d='M9 9h9' stroke='#1c5fd0'/><path d='M9 19h9' stroke='navy'/></svg>");
    CHECK(answer_to(user, "convert blues.svg --split -o out.gcode")["files"] ==
          nlohmann::json{"out-1-1c5fd0.gcode", "out-2-navy.gcode"});
}

TEST_CASE("without a terminal a plot stops for paper, and each resume draws the next sheet") {
    const User user;
    auto plotter = user.plug_in("--speed max --machine grbl-z");
    const Result first =
        user.run("plot two-pens.svg --pens one --copies 3 --machine grbl-z --port port --yes");
    CHECK(first.status == 130);
    CHECK_SAYS(first.err, "Load sheet 2 of 3.");
    CHECK_SAYS(user.run("resume --list").out, "33% done");
    CHECK_SAYS(user.run("resume --yes").err, "Load sheet 3 of 3.");
    CHECK(user.run("resume --yes").status == 0);
    CHECK_SAYS(plotter.stop().out, "drew 150 mm");
}

}  // namespace
}  // namespace plotline::test
