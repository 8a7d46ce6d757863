// The commands that need no plotter, as a user runs them.
#include <filesystem>
#include <nlohmann/json.hpp>

#include "common/base/files.hpp"
#include "common/machine/profile.hpp"
#include "tests/end_to_end/user.hpp"
#include "tests/support/contract.hpp"

using namespace plotline;
using nlohmann::json;

TEST_CASE("convert says the size, and gives the same bytes in a file and on standard output") {
    const test::User user;
    const test::Result to_file = user.run("convert calibration.svg -o out.NC");
    CHECK(to_file.status == 0);
    CHECK_SAYS(to_file.out, "105 x 75 mm");
    const test::Result piped = user.run("convert calibration.svg -o - --format gcode --json");
    CHECK(piped.out == read_file(user.home / "out.NC", 1 << 20));
    CHECK(json::parse(piped.err)["bounds_mm"] == json{5, 5, 110, 80});
}

TEST_CASE("--split writes one file for each pen") {
    const test::User user;
    const json summary =
        json::parse(user.run("convert two-pens.svg -o out.gcode --split --json").out);
    CHECK(summary["files"] == json{"out-1-black.gcode", "out-2-red.gcode"});
    CHECK(json::parse(user.run("info out-2-red.gcode --json").out)["draw_mm"] == 20);
}

TEST_CASE("every machine dry-runs the example within its limits, within 2% of its estimate") {
    const test::User user;
    for (const std::string& machine : test::machines_to_sweep()) {
        CAPTURE(machine);
        const test::Result result =
            user.run("simulate rosette.svg --scale 0.6 --json --machine " + machine);
        REQUIRE_MESSAGE(result.status == 0, result.err);
        const json report = json::parse(result.out);
        CHECK(report["lifts"] == report["strokes"]);
        CHECK(report["underruns"] == 0);
        CHECK(report["estimated_seconds"].get<double>() ==
              doctest::Approx(report["seconds"].get<double>()).epsilon(0.02));
    }
}

TEST_CASE("the estimate counts the profile's start and end code, once for all copies") {
    const test::User user;
    const auto seconds = [&](const std::string& options) {
        const test::Result result = user.run("info two-pens.svg --json --machine grbl-z" + options);
        REQUIRE_MESSAGE(result.status == 0, result.err);
        return json::parse(result.out)["seconds"].get<double>();
    };
    for (const std::string copies : {"", " --copies 3"}) {
        const double added =
            seconds(copies + " --set gcode.start=G4P7 --set gcode.end=G4P30") - seconds(copies);
        CHECK(added == doctest::Approx(37).epsilon(0.001));
    }
    CHECK(seconds(" --set gcode.start=G38.2Z-5F60") == seconds(""));
}

TEST_CASE("each failure is one error with a remedy and its own status, and spoils no file") {
    const test::User user;
    write_file(user.home / "empty.svg", "");
    write_file(user.home / "torn.svg", "<svg xmlns='http://www.w3.org/2000/svg'>\n<path d='M0 0");
    write_file(user.home / "out.gcode", "precious");
    const std::tuple<const char*, int, const char*> failures[] = {
        {"convert none.svg -o out.gcode", 1, "none.svg"},
        {"convert empty.svg -o out.gcode", 1, "is empty"},
        {"convert torn.svg -o out.gcode", 1, "torn.svg:2"},
        {"convert rosette.svg -o out.gcode --scale 9", 1, "420 x 297 mm"},
        {"convert rosette.svg -o none/out.gcode", 1, "cannot write"},
        {"convert rosette.svg -o out.gcode --margin wide", 2, "--margin"},
        {"convert rosette.svg -o out.gcode --papr a4", 2, "did you mean --paper?"},
        {"convert rosette.svg -o out.gcode --machine grbl", 2,
         "did you mean grbl-servo or grbl-z?"},
        {"convert rosette.svg -o out.doc", 2, "--format"},
        {"convert rosette.svg -o rosette.svg", 2, "would be lost"},
        {"convert rosette.svg", 2, "--output"},
        {"plot rosette.svg --yes", 2, "--machine"},
        {"plot rosette.svg --yes --machine grbl-z --port none", 3, "there is no port"},
        {"simulate rosette.svg --machine grbl-z --fault alarm=3", 3, "limit"},
        {"resume", 1, "no plot is unfinished"},
    };
    for (const auto& [command, status, words] : failures) {
        CAPTURE(std::string(command));
        const test::Result result = user.run(command);
        CHECK(result.status == status);
        CHECK(result.err.starts_with("error: "));
        CHECK_SAYS(result.err, "\n  ");
        CHECK_SAYS(result.err, words);
    }
    CHECK(read_file(user.home / "out.gcode", 100) == "precious");
}

TEST_CASE("a user's profile of three lines is found by name, and the config makes it the default") {
    const test::User user;
    std::filesystem::create_directories(user.home / "config/plotline/machines");
    write_file(user.home / "config/plotline/machines/desk.toml",
               "extends = 'grbl-z'\n[pen]\nup = 7.5\n");
    write_file(user.home / "config/plotline/config.toml", "machine = 'desk'\n");
    CHECK_SAYS(user.run("machines").out, "desk");
    CHECK_SAYS(user.run("convert two-pens.svg -o - --format gcode").out, "Z7.5");
}

TEST_CASE("one -v tells of the stages, and a second shows what the plotter says") {
    const test::User user;
    const std::string command = "simulate calibration.svg --machine grbl-z ";
    const std::string once = user.run(command + "-v").err;
    CHECK_SAYS(once, "routed");
    CHECK(once.find("< ok") == std::string::npos);
    CHECK_SAYS(user.run(command + "-vv").err, "< ok");
    CHECK_SAYS(user.run("-v " + command + "--verbose").err, "< ok");
}
