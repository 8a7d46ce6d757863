#include "common/machine/profile.hpp"

#include <algorithm>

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

std::string error_in(const std::string& name, const std::vector<std::string>& changes = {}) {
    return test::error_from<UsageError>([&] { return load_machine(name, changes); });
}

std::string doubts(const std::string& name, const std::vector<std::string>& changes) {
    std::string text;
    for (const Warning& doubt : doubts_about(load_machine(name, changes))) text += doubt.text;
    return text;
}

}  // namespace

TEST_CASE("every built-in profile loads, and reads back from what a job stores") {
    REQUIRE(built_in_profiles().size() > 1);
    for (const EmbeddedFile& file : built_in_profiles()) {
        const Machine machine = load_machine(std::string(file.name.substr(0, file.name.find('.'))));
        const Machine again = parse_machine(machine.toml, "stored");
        CHECK_FALSE(machine.description.empty());
        CHECK(doubts_about(machine).empty());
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
    CHECK_FALSE(load_machine("grbl-z").pen.clear);
    CHECK(load_machine("idraw", {"pen.clear=4"}).pen.clear == 4);
    CHECK(load_machine("grbl-servo", {"pen.clear=60"}).gcode.pen_clear.at(0) == "M3 S60");
    CHECK_SAYS(error_in("grbl-z", {"pen.clear=0"}), "between 0 and 5, such as 2");
    CHECK_SAYS(error_in("axidraw-v3", {"pen.clear=61"}), "between 30 and 60, such as 42");
    CHECK_SAYS(error_in("grbl-z", {"simulator.pen_contact=-1"}), "between 0 and 5");
    const std::string hopping = load_machine("grbl-z", {"pen.clear=2"}).toml;
    CHECK_THROWS_WITH((void)parse_machine(hopping, "grbl-z", {"pen.up=1"}),
                      doctest::Contains("pen.up=1: pen.up leaves pen.clear outside"));
    CHECK_THROWS_WITH((void)parse_machine(hopping, "grbl-z", {"pen.down=3"}),
                      doctest::Contains("pen.down=3: pen.down leaves pen.clear outside"));
    CHECK_SAYS(error_in("hp7475a", {"pen.clear=1"}), "only ever up or down");
    CHECK_SAYS(error_in("calcomp-565", {"pen.clear=1"}), "only ever up or down");
    CHECK_SAYS(error_in("marlin", {"gcode.pen_up=M107", "gcode.pen_down=M106", "pen.clear=40"}),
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

TEST_CASE("the origin is a corner, the centre or any point of the travel") {
    const auto zero_at = [](const std::string& name, const std::vector<std::string>& changes) {
        return load_machine(name, changes).travel.to_bed()(Point{});
    };
    CHECK(zero_at("grbl-z", {"travel.origin=center"}) == Point{210, 148.5});
    CHECK(zero_at("grbl-z", {"travel.origin=[400, 4]"}) == Point{400, 4});
    CHECK(zero_at("hp7475a", {"travel.origin=center", "hpgl.sheet=a4"}).x == 138);
    const Travel travel = load_machine("grbl-z", {"travel.origin=center"}).travel;
    CHECK(travel.to_device()(Point{220, 150}) == Point{10, 1.5});
    CHECK_SAYS(error_in("grbl-z", {"travel.origin=[-1, 0]"}), "from [0, 0] to [420, 297]");
    CHECK_SAYS(error_in("grbl-z", {"travel.origin=[1]"}), "needs two numbers");
    CHECK_SAYS(error_in("grbl-z", {"travel.origin=middle"}), "upper-right, center");
    CHECK_SAYS(error_in("grbl-z", {"travel.origin=3"}), "is not a place");
}

TEST_CASE("the pen's reach shrinks by its offset, and by the play at the far side") {
    const auto reach = [](const std::string& name, const std::string& change) {
        return load_machine(name, {change}).travel.reach();
    };
    CHECK(reach("marlin", "pen.offset=[-35, 10]") == Box{{0, 10}, {265, 220}});
    CHECK(reach("axidraw-v3", "travel.backlash=[0.5, 1]") == Box{{0, 1}, {299.5, 218}});
    CHECK_SAYS(error_in("marlin", {"pen.offset=-35,0"}), "write it as [X, Y]");
    CHECK_SAYS(error_in("marlin", {"pen.offset=[300, 0]"}), "pen.offset leaves the pen no part");
}

TEST_CASE("a parking height is one that the pen can go to") {
    CHECK(raised_for_parking(load_machine("marlin", {"park.height=120"})).gcode.pen_up.at(0) ==
          "M280 P0 S120");
    CHECK_FALSE(load_machine("grbl-z", {"park.height=20", "pen.up=21"}).park.height);
    CHECK_SAYS(error_in("axidraw-v3", {"park.height=120"}), "from 0 to 100");
    CHECK_SAYS(error_in("idraw", {"park.height=6"}), "press the pen on the paper");
    CHECK_SAYS(error_in("hp7475a", {"park.height=6"}), "only ever up or down");
    CHECK_SAYS(error_in("marlin", {"gcode.pen_up=M107", "gcode.pen_down=M106", "park.height=99"}),
               "write {height}");
}

TEST_CASE("pen heights that look swapped or out of range are doubted, unless they are meant") {
    CHECK_SAYS(doubts("axidraw-v3", {"pen.up=30", "pen.down=60"}), "look swapped");
    CHECK_SAYS(doubts("grbl-z", {"pen.up=0", "pen.down=5"}), "pen.inverted = true");
    CHECK_SAYS(doubts("idraw", {"pen.up=5", "pen.down=0.5"}), "if a larger number");
    CHECK_SAYS(doubts("grbl-z", {"pen.inverted=true"}), "pen.inverted = false");
    CHECK_SAYS(doubts("marlin", {"pen.up=270"}), "0 to 180");
    CHECK_SAYS(doubts("grbl-servo", {"pen.down=1000"}), "no further than S90");
    CHECK_SAYS(doubts("grbl-z", {"pen.up=60", "pen.down=30"}), "each lift is 30 mm");
    CHECK(doubts("axidraw-v3", {"pen.up=30", "pen.down=60", "pen.inverted=true"}).empty());
    CHECK(doubts("grbl-servo", {"pen.up=90", "pen.down=0"}).empty());
    CHECK(doubts("marlin", {"pen.up=1700", "pen.down=1300"}).empty());
}

TEST_CASE("a make's name offers its machines, and an unknown key the nearest few") {
    for (const char* typed : {"axidraw", "AxiDraw", "axidrw"}) {
        const std::string error = error_in(typed);
        CHECK_SAYS(error, "axidraw-a3");
        CHECK_SAYS(error, "axidraw-v3");
        CHECK(error.find(" idraw") == std::string::npos);
    }
    CHECK_SAYS(error_in("7475"), "did you mean hp7475a?");
    CHECK_SAYS(error_in("grbl-z", {"speed=3"}), "motion.draw_speed");
    CHECK_SAYS(error_in("grbl-z", {"serial.wibble=3"}), "keys are: serial.");
    CHECK(std::ranges::count(error_in("grbl-z", {"wibble_wobble=3"}), ',') == 3);
}
