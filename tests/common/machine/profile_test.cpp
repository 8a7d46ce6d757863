#include "common/machine/profile.hpp"

#include "common/base/files.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/places.hpp"

using namespace plotline;

namespace {

std::string error_in_profile(const std::string& text) {
    const test::TemporaryFolder folder;
    write_file(folder / "mine.toml", text);
    return test::error_from<InputError>([&] { return load_machine(folder / "mine.toml"); });
}

}  // namespace

TEST_CASE("every built-in profile loads, and reads back from what a job stores") {
    REQUIRE(built_in_profiles().size() > 1);
    for (const EmbeddedFile& file : built_in_profiles()) {
        const Machine machine = load_machine(std::string(file.name.substr(0, file.name.find('.'))));
        const Machine again = parse_machine(machine.toml, "stored");
        CHECK_FALSE(machine.description.empty());
        CHECK(again.name == machine.name);
        CHECK(again.toml == machine.toml);
    }
}

TEST_CASE("a version 1 profile opens whole, over its base and under --set") {
    const Machine machine =
        load_machine(test::source_path("tests/data/profile-v1.toml"), {"motion.travel_speed=90"});
    CHECK(machine.name == "profile-v1");
    CHECK(machine.family == Family::grbl);
    CHECK(machine.motion.draw.speed == 35);
    CHECK(machine.motion.travel.speed == 90);
    CHECK(machine.motors.steps_per_mm == Point{80, 100});
    CHECK(machine.travel.to_device()(Point{10, 180}) == Point{10, 20});
}

TEST_CASE("a mistake in a profile is reported with its line and its remedy") {
    const std::string base = "extends = \"grbl-z\"\n";
    CHECK_SAYS(
        error_in_profile(base + "[motion]\ndraw_sped = 3"),
        "mine.toml:3: motion.draw_sped is not a known key here\ndid you mean motion.draw_speed?");
    CHECK_SAYS(error_in_profile(base + "width = 3"), "did you mean travel.width?");
    CHECK_SAYS(error_in_profile(base + "\ntravel.width = -3"),
               "mine.toml:3: travel.width cannot be -3");
    CHECK_SAYS(error_in_profile(base + "travel.width = nan"), "mine.toml:2");
    CHECK_SAYS(error_in_profile(base + "travel.width = \"wide\""), "is not a number");
    CHECK_SAYS(error_in_profile(base + "travel.width = 1,5"), "mine.toml:2");
    CHECK_SAYS(error_in_profile(base + "travel.x_axis = \"up\""), "runs along the other axis");
    CHECK_SAYS(error_in_profile(base + "version = 2"), "newer plotline");
    CHECK_SAYS(error_in_profile("extends = \"grbl-y\""), "did you mean grbl-z?");
    CHECK_SAYS(error_in_profile("extends = \"mine.toml\""), "circle");
    CHECK_SAYS(error_in_profile(""), "family is missing");
}

TEST_CASE("pen.clear lies between down and up, on a machine that can lift part of the way") {
    const auto error = [](const std::string& name, const std::vector<std::string>& changes) {
        return test::error_from<UsageError>([&] { return load_machine(name, changes); });
    };
    CHECK_FALSE(load_machine("grbl-z").pen.clear);
    CHECK(load_machine("idraw", {"pen.clear=4"}).pen.clear == 4);
    CHECK(load_machine("grbl-servo", {"pen.clear=60"}).gcode.pen_clear.at(0) == "M3 S60");
    CHECK_SAYS(error("grbl-z", {"pen.clear=0"}), "between 0 and 5, such as 2");
    CHECK_SAYS(error("axidraw-v3", {"pen.clear=61"}), "between 30 and 60, such as 42");
    CHECK_SAYS(error("grbl-z", {"simulator.pen_contact=-1"}), "between 0 and 5");
    CHECK_SAYS(error("hp7475a", {"pen.clear=1"}), "only ever up or down");
    CHECK_SAYS(error("calcomp-565", {"pen.clear=1"}), "only ever up or down");
    CHECK_SAYS(error("marlin", {"gcode.pen_up=M107", "gcode.pen_down=M106", "pen.clear=40"}),
               "write {height}");
}

TEST_CASE("a mistake in --set is bad usage") {
    CHECK_SAYS(test::error_from<UsageError>([] { return load_machine("grbl-z", {"pen.upp=3"}); }),
               "--set pen.upp=3");
    CHECK_THROWS_AS(static_cast<void>(load_machine("grbl-z", {"pen.up"})), UsageError);
}

TEST_CASE("a profile saved by Notepad loads") {
    const test::TemporaryFolder folder;
    std::string utf16 = "\xff\xfe";
    for (const char c : std::string("extends = \"grbl-z\"\r\ndescription = \"Gr\xf6\xdf\"\r\n")) {
        utf16 += {c, '\0'};
    }
    write_file(folder / "NOTEPAD.TOML", utf16);
    CHECK(load_machine(folder / "NOTEPAD.TOML").description == "Größ");
}
