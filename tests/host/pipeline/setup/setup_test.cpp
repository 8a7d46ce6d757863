#include <filesystem>

#include "common/base/files.hpp"
#include "common/machine/profile_files.hpp"
#include "common/platform/files.hpp"
#include "host/job/session.hpp"
#include "host/machines/families.hpp"
#include "plotline/prepare.hpp"
#include "tests/host/pipeline/setup/workshop.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/ink.hpp"

namespace plotline::test {
namespace {

using Words = std::vector<std::string>;

/// How far the calibration drawing comes out from where it should, with the usual machine.
double calibration_error(Workshop& shop) {
    const Job job = prepare(read_input(source_path("docs/examples/calibration.svg")), {},
                            {Mode::Kind::plot}, load_config())
                        .job;
    const auto before = std::ssize(shop.simulator.carriage().traces());
    const Point origin = shop.simulator.carriage().pen_position();
    link::SimulatedLink link(shop.simulator, false);
    const auto driver = machines::make_driver(link, job.machine);
    (void)driver->connect(machines::unobserved());
    struct : Operator {
        Answer answer() override { return {Answer::Kind::proceed}; }
    } user;
    REQUIRE(
        job::run(*driver, job, {},
                 job.machine.travel.homing ? PositionSource::homing : PositionSource::controller,
                 user) == Outcome::finished);
    std::vector<Path> ink = link::ink_of(shop.simulator.carriage());
    ink.erase(ink.begin(), ink.begin() + before);
    // Backlash leaves it open where in its play the carriage was when it was pushed to the origin.
    const std::vector<Path> wanted = all_strokes(job.plot);
    const Point shift = bounds(wanted).centre() - bounds(ink).centre();
    CHECK(distance(shift, job.machine.travel.origin - origin) < 1);
    for (Path& stroke : ink) transform(stroke, Affine::translation(shift));
    return ink_distance(ink, wanted);
}

bool was_asked(const Workshop& shop, const std::string& id) {
    return std::ranges::count(shop.owner.asked, id) > 0;
}

TEST_CASE("a badly built machine draws within 0.1 mm once its owner has answered") {
    // With a height of contact, a servo takes its time by the way that it goes, as a real one does.
    const std::map<std::string, std::string> contacts{{"grbl-servo", "14"},
                                                      {"grbl-z", "0.5"},
                                                      {"marlin", "80"},
                                                      {"plotline-uno", "1640"},
                                                      {"axidraw-v3", "55"}};
    for (const auto& machine : contacts) {
        const std::string& profile = machine.first;
        CAPTURE(profile);
        Workshop shop(profile, {"simulator.pen_contact=" + machine.second},
                      {"mirror-x", "scale=1.04:0.97", "backlash=0.32:0.58", "skew=0.6",
                       profile == "grbl-z" ? "cut-reply=0.5" : "invert-servo"});
        const SetupResult result = shop.set_up({});
        INFO(read_file(result.path, 9999));
        CHECK(calibration_error(shop) < 0.1);
        CHECK(shop.owner.problems == "");
        CHECK(result.machine.pen.clear);
        CHECK(doubts_about(result.machine).empty());
        CHECK_FALSE(shop.simulator.carriage().pen_down());
    }
}

TEST_CASE("steps that are far out are corrected before the test is drawn") {
    Workshop shop("grbl-z", {}, {"scale=3.125:0.5", "mirror-y"});
    shop.set_up({});
    CHECK(calibration_error(shop) < 0.1);
}

TEST_CASE("swapped axes and a CoreXY belt are found out") {
    Workshop shop("plotline-uno",
                  {"motors.kinematics=corexy", "travel.x_axis=up", "travel.y_axis=right"});
    CHECK(shop.set_up({}).machine.motors.kinematics == Kinematics::corexy);
    CHECK(calibration_error(shop) < 0.1);
}

TEST_CASE("a machine that homes is never pushed by hand") {
    Workshop shop("grbl-z", {"travel.homing=true"});
    CHECK(shop.set_up({}).machine.travel.homing);
    CHECK(shop.simulator.carriage().moves_by_hand() == 0);
    CHECK(calibration_error(shop) < 0.1);
}

TEST_CASE("a printer is set up through its start code, and a wall plotter keeps its acceleration") {
    Workshop printer("ender-3", {}, {"skew=0.4", "backlash=0.2:0.1"});
    printer.set_up({.machine = "ender-3"});
    CHECK(calibration_error(printer) < 0.1);

    Workshop wall("makelangelo-5",
                  {"motion.draw_acceleration=3000", "motion.travel_acceleration=3000"});
    const Machine found =
        wall.set_up({.name = "wall", .machine = "makelangelo-5", .unattended = true}).machine;
    CHECK(found.motion.draw.acceleration == 100);
}

TEST_CASE("the ways of lifting are tried until the pen moves") {
    Workshop grbl("grbl-servo", {"gcode.firmware=grbl-1.1"});
    grbl.owner.stops_at = "axes.middle";
    CHECK_THROWS_AS(grbl.set_up({}), Interrupted);
    CHECK(was_asked(grbl, "lift.try.z"));
    CHECK(load_machine("my-plotter").gcode.lift == GcodeSettings::Lift::spindle);
    CHECK_SAYS(grbl.owner.warnings, "home --here");

    Workshop ebb("axidraw-v3", {"ebb.servo=brushless"});
    CHECK(ebb.set_up({.machine = "axidraw-v3", .step = "lift"}).machine.ebb.servo.pin == 2);
}

TEST_CASE("a stop while the pen is being lowered lifts it, and keeps the old heights") {
    Workshop shop("axidraw-v3");
    shop.owner.stops_at = "pen.down";
    CHECK_THROWS_AS(shop.set_up({.machine = "axidraw-v3", .step = "pen"}), Interrupted);
    CHECK(shop.simulator.carriage().report().lifts == 1);
    CHECK_FALSE(shop.simulator.carriage().pen_down());
    CHECK(load_machine("my-plotter").pen.down == 30);
}

TEST_CASE("low hops that drag are raised, and given up after three rows") {
    Workshop shop("grbl-z");
    shop.set_up({.name = "mine", .unattended = true});
    const double found = *shop.set_up({.name = "mine", .step = "pen"}).machine.pen.clear;
    shop.owner.slips = {{"test.hops", {"dragged"}}};
    CHECK(shop.set_up({.name = "mine", .step = "test"}).machine.pen.clear > found);
    for (int row = 0; row < 3; ++row) shop.owner.slips.insert({"test.hops", {"dragged"}});
    shop.owner.slips.insert({"test.width", {}});
    CHECK_FALSE(shop.set_up({.name = "mine", .step = "test"}).machine.pen.clear);
}

TEST_CASE("impossible answers are asked for again, and never reach the profile") {
    Workshop shop("grbl-z");
    shop.owner.slips = {{"name", {"../x"}},
                        {"profile", {"x\"\ngcode.start = \"M3"}},
                        {"axes.y.direction", {"left"}},
                        {"pen.down", {.number = NAN}},
                        {"test.width", {.number = 103}}};
    const SetupResult result = shop.set_up({});
    for (const char* problem :
         {"cannot name", "choose one", "must cross", "give a number", "do not fit"}) {
        CHECK_SAYS(shop.owner.problems, problem);
    }
    CHECK(result.machine.gcode.start.empty());
    CHECK(calibration_error(shop) < 0.1);
}

TEST_CASE("unattended, every family is recognised, and nothing moves or is asked") {
    struct Case {
        std::string profile;
        Words changes = {};
    };
    const Words own{"travel.width=310",
                    "travel.height=205",
                    "motors.steps_per_mm=[100, 50]",
                    "motion.draw_acceleration=400",
                    "motion.travel_acceleration=400",
                    "serial.baud=57600"};
    for (const Case& one : std::vector<Case>{{"grbl-z", own},
                                             {"grbl-servo"},
                                             {"fluidnc", own},
                                             {"idraw"},
                                             {"marlin"},
                                             {"marlin", own},
                                             {"axidraw-v3"},
                                             {"nextdraw-8511"},
                                             {"plotline-uno"},
                                             {"hp7475a"},
                                             {"hp7475a", {"hpgl.sheet=a4", "serial.baud=2400"}},
                                             {"hp7470a"},
                                             {"roland-dxy"}}) {
        CAPTURE(one.profile);
        Workshop shop(one.profile, one.changes);
        const SetupResult result = shop.set_up({.name = "mine", .unattended = true});
        const Machine& found = result.machine;
        INFO(read_file(result.path, 9999));
        CHECK_SAYS(read_file(result.path, 9999), "extends = \"" + one.profile);
        // The simulated GRBL counts the room for its switches too.
        CHECK(distance(found.travel.size, shop.built.travel.size) < 3);
        CHECK(found.motors.steps_per_mm == shop.built.motors.steps_per_mm);
        CHECK(found.motion.draw.acceleration == shop.built.motion.draw.acceleration);
        CHECK(found.serial.baud == shop.built.serial.baud);
        CHECK(shop.owner.asked.empty());
        CHECK(shop.simulator.carriage().first_activity() == never);
        CHECK(shop.sent.find_first_of("=\x18!") == std::string::npos);
        CHECK(load_config().machine == "mine");
        CHECK(load_config().port == "/dev/plotter");

        link::SimulatedLink link(shop.simulator);
        for (const Warning& warning :
             machines::make_driver(link, found)->connect(machines::unobserved()).warnings) {
            FAIL_CHECK(warning.text);
        }
    }
}

TEST_CASE("a silent port saves nothing, unless its machine is named") {
    Workshop shop("hpgl-cutter");
    CHECK_SAYS(error_from<DeviceError>([&] { shop.set_up({.name = "mine", .unattended = true}); }),
               "--machine hpgl-cutter");
    CHECK_FALSE(std::filesystem::exists(platform::config_folder()));
    shop.set_up({.name = "mine", .machine = "hpgl-cutter", .unattended = true});
    CHECK_FALSE(load_machine("mine").hpgl.answers);
    CHECK(shop.simulator.carriage().first_activity() == never);
}

TEST_CASE("a second run keeps what the user has written") {
    Workshop shop("grbl-z");
    const std::string path = shop.set_up({.name = "mine", .unattended = true}).path;
    const std::string config = platform::config_folder() + "/config.toml";
    write_file(path,
               "extends = 'grbl-z'\ntravel.width = 111 # by tape\n[pen]\ndown = 0 # felt tip\n");
    write_file(config, "# Mine.\nmachine = 'idraw' # the old one\n\n[pens.red] # fine\n");
    shop.set_up({.name = "mine", .unattended = true});
    CHECK_SAYS(shop.owner.warnings, "suggests travel.width=422");
    const Machine machine = shop.set_up({.machine = "mine", .step = "pen"}).machine;
    CHECK(machine.travel.size.x == 111);
    CHECK(machine.pen.down != 0);
    CHECK_SAYS(read_file(path, 9999), " # felt tip\n");
    CHECK(read_file(config, 9999) ==
          "# Mine.\nmachine = \"mine\" # the old one\nport = \"/dev/plotter\"\n\n[pens.red] # "
          "fine\n");

    const std::string kept = read_file(path, 9999);
    CHECK_THROWS_AS(shop.set_up({.name = "mine", .machine = "marlin", .unattended = true}), Error);
    CHECK(read_file(path, 9999) == kept);
}

TEST_CASE("a key is changed, added or removed however its file is written") {
    const Assignment up{"pen.up", 7.5};
    const auto edited = [&](const char* toml) { return with_key(toml, up); };
    CHECK(edited("[pen] # é\n  up = 1  # µs\n") == "[pen] # é\n  up = 7.5  # µs\n");
    CHECK(edited("pen.down = 1\r\n[travel]") == "pen.down = 1\r\npen.up = 7.5\r\n[travel]\r\n");
    CHECK(edited("[pen]\n[travel]\n") == "[pen]\nup = 7.5\n[travel]\n");
    CHECK(edited("[ pen ]\n") == "[ pen ]\nup = 7.5\n");
    CHECK(edited("[pen]\nup = [\n1,\n] # a\n") == "[pen]\nup = 7.5 # a\n");
    CHECK(edited("pen = {a = 'é', up = 1}\n") == "pen = {a = 'é', up = 7.5}\n");
    CHECK(edited("pen = { a = 1 }\n") == "pen = { up = 7.5, a = 1 }\n");
    CHECK(edited("a = '''\n[pen]\n'''\n") == "a = '''\n[pen]\n'''\n\n[pen]\nup = 7.5\n");
    CHECK(edited("[pen.x]\na = 1\n") == "[pen.x]\na = 1\n\n[pen]\nup = 7.5\n");
    CHECK(without_key("[pen]\nup = 1 # a\nb = 2\n", up.key) == "[pen]\nb = 2\n");
    CHECK(without_key("pen = {a = 1, up = 1}\n", up.key) == "pen = {a = 1}\n");
    CHECK(with_key("", {"port", std::string("a\"\n\\")}) == "port = \"a\\\"\\n\\\\\"\n");
}

}  // namespace
}  // namespace plotline::test
