// Jobs of several sheets, through the real programs.
#include <filesystem>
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

TEST_CASE("a file of copies waits for paper as its machine waits for a pen") {
    const User user;
    const auto file_for = [&](const std::string& machine) {
        answer_to(user,
                  "convert two-pens.svg --pens one --copies 2 -o k.gcode --machine " + machine);
        return read_file(user.home / "k.gcode", 1 << 16);
    };
    CHECK_SAYS(file_for("klipper"), "M117 Load sheet 2 of 2\nPAUSE\n");
    CHECK(file_for("klipper").find("M0") == std::string::npos);
    CHECK_SAYS(file_for("grbl-z --set gcode.pen_change=@pause"), "; sheet 2 of 2\n@pause\n");
    CHECK_SAYS(file_for("grbl-z --set gcode.pen_change=T{number}M6"), "; sheet 2 of 2\nM0\n");
}

TEST_CASE("a .steps file says that it holds one copy") {
    CHECK_SAYS(User().run("convert two-pens.svg --copies 3 -o c.steps").err, "holds one copy");
}

TEST_CASE("the delay in plotline's own file of copies is not taken for a mistake") {
    const User user;
    answer_to(user, "convert two-pens.svg --pens one --copies 2 --copy-delay 20 -o d.gcode");
    CHECK(answer_to(user, "simulate d.gcode --machine grbl-z").at("warnings").empty());
}

TEST_CASE("chosen sheets keep their numbers, even in a simulated plot that is resumed") {
    const User user;
    const std::string chosen = "calibration.svg --tile --paper 70x50 --pens one --sheet 2,4";
    CHECK_SAYS(user.run("info " + chosen).out, "sheet 2 (row 1, column 2)");
    CHECK(answer_to(user, "convert " + chosen + " -o big.nc")["files"][1] ==
          "big-4-row-2-column-2.nc");

    const std::string small = "two-pens.svg two-pens.svg two-pens.svg --pens one --sheet 1,3";
    const Result stopped = user.run("plot " + small + " --machine grbl-z --port simulator --yes");
    const std::string third = "sheet 3 (two-pens.svg; 2 of 2 in this plot)";
    CHECK_SAYS(stopped.err, "Load " + third);
    CHECK_SAYS(stopped.err, "`plotline resume --port simulator` goes on");
    CHECK_SAYS(user.run("resume --port simulator --at-origin --events").out, third);
}

TEST_CASE("only a machine that cannot fetch its pens is to be loaded with one") {
    const User user;
    const auto question = [&](const std::string& machine) {
        return user.run("plot two-pens.svg --port simulator --events --machine " + machine).out;
    };
    const std::string by_itself = "Put the pens in their slots, and leave the holder empty.";
    CHECK_SAYS(question("grbl-z"), "\"Load ");
    CHECK_SAYS(question("hp7475a"), by_itself);
    CHECK_SAYS(question("grbl-z --set gcode.pen_change=G0X{number}0Y9"), by_itself);
}

TEST_CASE("a pen past the last slot is asked for before it is fetched from another's") {
    const User user;
    write_file(user.home / "red.svg",
               "<svg xmlns='http://www.w3.org/2000/svg' width='50mm' height='50mm'>"
               "<path d='M9 9h9' stroke='red'/></svg>");
    write_file(user.home / "rack.toml",
               "extends = 'grbl-z'\n[changer]\nx = [100, 130]\ny = 100\n"
               "fetch = ['move 0 0', 'down']\nreturn = ['move 0 0', 'down', 'move 0 -9']\n");
    std::filesystem::create_directories(user.home / "config/plotline");
    for (const std::string black : {"", "slot = 1\n"}) {
        write_file(user.home / "config/plotline/config.toml",
                   "[pens.black]\n" + black + "[pens.blue]\n[pens.red]\n");
        const Result plot = user.run("plot red.svg --machine rack.toml --port simulator --yes");
        CHECK(plot.status == 130);
        CHECK_SAYS(plot.err, "Change the pen in slot 1 to red");
    }
}

}  // namespace
}  // namespace plotline::test
