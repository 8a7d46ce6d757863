#include <doctest/doctest.h>

#include "common/base/files.hpp"
#include "host/machines/step/family.hpp"
#include "host/machines/step/files/steps_file.hpp"
#include "tests/host/machines/step/pairings.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/places.hpp"
#include "tests/support/random.hpp"
#include "tests/support/trial.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

Plot two_pens(const Machine& machine) {
    Plot plot = small_plot(machine);
    plot.passes.push_back({{"red", {255, 0, 0}, 0.5}, {"roof", "door"}});
    plot.passes[1].strokes = {polyline({{5, 25}, {25, 28}})};
    return plot;
}

/// The error that reading gives, or nothing.
std::string refusal(const std::string& bytes, const std::vector<std::string>& changes = {}) {
    try {
        machines::step::check_steps_suit(machines::step::read_steps(bytes, "a.steps"),
                                         load_machine("plotline-uno", changes), "a.steps");
        return "";
    } catch (const InputError& error) {
        return error.what();
    }
}

TEST_CASE("a .steps file gives back its machine, its pens and its ink") {
    const Machine machine = load_machine("plotline-uno", {"motors.kinematics=corexy"});
    Plot plot = two_pens(machine);
    plot.passes[1].refill_before = true;
    machines::step::StepsFile file =
        machines::step::read_steps(steps_file(plot, machine), "a.steps");
    CHECK(file.machine.toml == machine.toml);
    CHECK(stroke_count(file.plot) == stroke_count(plot));
    CHECK(ink_distance(all_strokes(file.plot), all_strokes(plot)) < 0.025);
    for (Plot* each : {&plot, &file.plot}) {
        for (Pass& pass : each->passes) pass.strokes.clear();
    }
    CHECK((file.plot == plot));
}

TEST_CASE("a replayed file parks for its pen change once, wherever it is paused") {
    const Pairing pairing = replaying(step_pairing());
    for (Time at = 3s; at < 6s; at += 50ms) {
        Trial trial(pairing, two_pens(pairing.machine));
        REQUIRE(trial.attempt({Request::pause, at}) == Ending::finished);
        trial.check_ink();
        CHECK(std::ranges::count(trial.waits, Wait::Reason::pen_change, &Wait::reason) == 1);
    }
}

TEST_CASE("hatching takes under three bits a step") {
    Random random(6);
    std::vector<Path> lines;
    double steps = 0;
    for (Point at{20, 20}; lines.size() < 500;) {
        const Point from = at + random.point({{0, 0}, {0.5, 0.3}});
        const Point to =
            from + Point{1, 0.7} * random.real(1, 8) * (lines.size() % 2 == 0 ? 1 : -1);
        lines.push_back(polyline({from, to}));
        steps += 80 * std::abs(to.x - from.x);
        at = {std::clamp(to.x, 20.0, 200.0), std::clamp(to.y, 20.0, 200.0)};
    }
    CHECK(8.0 *
              static_cast<double>(steps_file(plot_of(lines), load_machine("plotline-uno")).size()) <
          3 * steps);
}

TEST_CASE("a .steps file with any byte changed or missing is refused") {
    const Machine machine = load_machine("plotline-uno");
    const std::string whole = steps_file(plot_of({polyline({{1, 1}, {3, 2}})}), machine);
    REQUIRE(refusal(whole) == "");
    for (std::size_t i = 0; i < whole.size(); ++i) {
        std::string changed = whole;
        changed[i] ^= 1;
        REQUIRE(refusal(changed).starts_with("a.steps"));
        REQUIRE(refusal(whole.substr(0, i)).starts_with("a.steps"));
    }
}

TEST_CASE("a whole .steps file whose ops would do harm is refused") {
    const auto with_ops = [](std::string_view ops) {
        std::ostringstream out;
        machines::step::FileWriter file(out, load_machine("plotline-uno"), plot_of({Path{}}));
        file.add_ops(ops);
        file.finish();
        return refusal(out.str());
    };
    CHECK(with_ops("\x03\x80\x09\xa9\x01") == "");
    CHECK(with_ops("\x03\xc0\x09\xa9\x01").find("leaves its machine's travel") !=
          std::string::npos);
    CHECK(with_ops("\x03\x80\x09\xa9").find("ends with the pen down") != std::string::npos);
    CHECK(with_ops("\x03\x80\x09").find("not a step") != std::string::npos);
    CHECK(with_ops("\x03\x01\x03\x01").find("strokes that it announces") != std::string::npos);
}

TEST_CASE("a .steps file is refused for another lattice or lower limits, but not another pen") {
    const Machine machine = load_machine("plotline-uno");
    const std::string file = steps_file(small_plot(machine), machine);
    CHECK(refusal(file, {"pen.down=1100", "step.invert_x=true", "motion.draw_speed=80"}) == "");
    for (const std::string change :
         {"motors.steps_per_mm=100", "motors.kinematics=corexy", "travel.origin=upper-left",
          "travel.width=15", "motion.draw_speed=40", "motors.max_step_rate=9000"}) {
        CHECK_MESSAGE(refusal(file, {change}).starts_with("a.steps was made for"), change);
    }
}

TEST_CASE("a .steps file of version 1 still opens and plots") {
    const std::string bytes = read_file(source_path("tests/data/version1.steps"), 1 << 16);
    const machines::step::StepsFile file = machines::step::read_steps(bytes, "version1.steps");
    CHECK(file.plot.passes.at(1).pen.name == "red");
    Pairing pairing = step_pairing();
    pairing.machine = file.machine;
    pairing.make_program = [&](const Plot& /*plot*/) { return file.program; };
    Trial trial(pairing, file.plot);
    REQUIRE(trial.attempt() == Ending::finished);
    trial.job.plot = two_pens(file.machine);
    trial.check_ink();
    CHECK(trial.simulator.carriage().report().breaches.empty());
}

TEST_CASE("a .steps file of version 2 still opens and plots, with its pens' own settings") {
    const std::string bytes = read_file(source_path("tests/data/version2.steps"), 1 << 16);
    const machines::step::StepsFile file = machines::step::read_steps(bytes, "version2.steps");
    const Pass& red = file.plot.passes.at(1);
    CHECK(red.pen.name == "red");
    CHECK(red.pen.settings == std::vector<std::string>{"motion.draw_speed=20"});
    CHECK(red.pen.slot == 2);
    CHECK(red.delay == 0.5);
    Pairing pairing = step_pairing();
    pairing.machine = file.machine;
    pairing.make_program = [&](const Plot& /*plot*/) { return file.program; };
    Trial trial(pairing, file.plot);
    REQUIRE(trial.attempt() == Ending::finished);
    trial.job.plot =
        plot_of({polyline({{5, 5}, {25, 5}, {25, 15}}), polyline({{5, 25}, {25, 28}})});
    trial.check_ink();
    CHECK(trial.simulator.carriage().report().breaches.empty());
}

TEST_CASE("a .calcomp file has the IBM 1620's digit for each step and pen change") {
    constexpr double step = 0.254;
    Path octagon =
        polyline({{2, 1}, {2, 2}, {3, 3}, {4, 3}, {5, 2}, {5, 1}, {4, 0}, {3, 0}, {2, 1}});
    transform(octagon, Affine::scaling(step, step));
    std::ostringstream out;
    machines::step::write_calcomp(out, plot_of({octagon}), load_machine("calcomp-565"));
    CHECK(out.str() == "32012345678967");
}

TEST_CASE("a profile that the firmware cannot follow is refused") {
    for (const std::string change :
         {"pen.down=30", "pen.down=1700", "motors.max_step_rate=90000", "step.pulse_us=20",
          "motors.steps_per_mm=[1, 100]", "pen.slots=2", "travel.width=90000", "travel.homing=true",
          "serial.flow=xonxoff"}) {
        CHECK_THROWS_AS_MESSAGE(static_cast<void>(load_machine("plotline-uno", {change})), Error,
                                change);
    }
}

}  // namespace
}  // namespace plotline::test
