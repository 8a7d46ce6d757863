// Homing on GRBL and its kin. The simulated carriage notes an exceeded limit if it passes a switch.
#include <doctest/doctest.h>

#include "tests/host/machines/gcode/grbl_boards.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

Pairing homing_machine(const std::string& firmware, std::vector<std::string> changes = {}) {
    changes.insert(changes.end(), {"travel.homing=true", "travel.width=90", "travel.height=70",
                                   "gcode.firmware=" + firmware});
    return steady("fluidnc", changes);
}

void put_mid_bed(Trial& trial) {
    trial.simulator.carriage().move_to(trial.job.machine.travel.to_device()(Point{33, 44}), 0s);
}

void plot_from_mid_bed(const Pairing& pairing) {
    Trial trial(pairing, small_plot(pairing.machine));
    put_mid_bed(trial);
    finish_cleanly(trial);
}

/// Returns the error.
std::string refusal(const Pairing& pairing, const std::vector<std::string>& earlier_lines = {}) {
    Trial trial(pairing, small_plot(pairing.machine));
    prepare(trial.simulator, earlier_lines);
    REQUIRE(trial.attempt() == Ending::fault);
    CHECK(trial.simulator.carriage().report().breaches.empty());
    CHECK(trial.simulator.carriage().report().draw_mm == 0);
    return trial.last_error;
}

TEST_CASE("a plot is in its place whichever corner is the origin and whichever has the switches") {
    const std::vector<std::pair<std::string, sim::GrblSetup>> boards{
        {"grbl-1.1", {}},
        {"grbl-1.1", {.settings = {{27, 5}, {130, 150}, {131, 100}}}},
        {"grbl-1.1", {.zeroes_at_switch = true}},
        {"grbl-0.9", {}},
        {"grblhal", {.zeroes_at_switch = true}},
        {"fluidnc", {}},
        {"fluidnc", {.mpos = {3, -200}}}};
    const std::vector<std::pair<std::string, std::string>> axes{
        {"right", "up"}, {"left", "up"}, {"right", "down"}, {"down", "left"}};
    int combination = 0;
    for (const auto& board : boards) {
        for (const char* origin : {"lower-left", "lower-right", "upper-left", "upper-right"}) {
            for (const auto& directions : axes) {
                for (int mask = 0; mask < 4; ++mask) {
                    INFO(board.first, " ", std::string(origin), " ", directions.first, " ",
                         directions.second, " $23=", mask);
                    sim::GrblSetup setup = board.second;
                    setup.settings[23] = mask;
                    setup.settings[20] = ++combination % 3 == 0 ? 1 : 0;
                    setup.settings.insert({{130, 95}, {131, 95}});
                    plot_from_mid_bed(on_board(
                        homing_machine(board.first, {std::string("travel.origin=") + origin,
                                                     "travel.x_axis=" + directions.first,
                                                     "travel.y_axis=" + directions.second}),
                        setup));
                }
            }
        }
    }
}

TEST_CASE("a machine that works in GRBL's negative space plots") {
    plot_from_mid_bed(gcode_pairing("grbl-z", {"travel.origin=upper-right", "travel.x_axis=right",
                                               "travel.y_axis=up", "travel.homing=true"}));
}

TEST_CASE("an origin further from the switch than the controller's travel is refused") {
    for (const char* firmware : {"grbl-1.1", "fluidnc"}) {
        CHECK_SAYS(refusal(on_board(homing_machine(firmware), {.settings = {{23, 0}, {130, 80}}})),
                   "origin is 90 mm from the X switch, but with $130=80");
    }
    CHECK_SAYS(
        refusal(on_board(homing_machine("grbl-1.1"), {.settings = {{20, 1}, {23, 0}, {131, 70}}})),
        "only 69 mm");
}

TEST_CASE("a stored origin that puts the switch on the bed is refused, but a stale G92 is not") {
    const Pairing pairing = on_board(homing_machine("grbl-1.1"), {.settings = {{23, 0}}});
    CHECK_SAYS(refusal(pairing, {"$X\n", "G10L2P1X-81\n"}), "origin 80 mm from the X switch");
    Trial trial(pairing, small_plot(pairing.machine));
    prepare(trial.simulator, {"$X\n", "G92X81\n"});
    finish_cleanly(trial);
}

TEST_CASE("with soft limits and no cycle for Z, a pen that is down is lifted before homing") {
    const std::vector<std::pair<std::string, sim::GrblSetup>> boards{
        {"grbl-1.1", {.settings = {{20, 1}}}},
        {"fluidnc", {.settings = {{20, 1}}}},
        {"fluidnc", {.settings = {{20, 1}}, .mpos = {5, 5}}}};  // It starts outside its limits.
    for (const auto& board : boards) {
        const Pairing pairing = on_board(homing_machine(board.first), board.second);
        sim::Simulator simulator(pairing.machine, pairing.make_controller);
        simulator.carriage().move_to({33, 44}, 0s);
        prepare(simulator, {"$X\n", "$J=Z-5F2000\n"});
        REQUIRE(simulator.carriage().pen_down());
        link::SimulatedLink link(simulator, false);
        const auto driver = pairing.make_driver(link, pairing.machine);
        driver->connect(machines::unobserved());
        driver->wake();
        driver->home(machines::unobserved());
        CHECK(norm(simulator.carriage().position()) < 0.02);
        CHECK(simulator.carriage().report().draw_mm == 0);
    }
}

TEST_CASE("a pen that the soft limits keep from being lifted is refused before homing") {
    CHECK_SAYS(refusal(on_board(homing_machine("grbl-1.1", {"pen.up=5", "pen.down=0"}),
                                {.settings = {{20, 1}}})),
               "pen to Z5, but the controller's Z reaches only from -200 to 0");
}

TEST_CASE("a Z that homes is not lowered before that, nor driven past its switch after") {
    const sim::GrblSetup setup{.homes_z = true};
    CHECK_SAYS(refusal(on_board(homing_machine("grbl-1.1", {"pen.up=5", "pen.down=0"}), setup)),
               "reaches only from -200 to -1");

    plot_from_mid_bed(on_board(
        homing_machine("grbl-1.1", {"pen.up=5", "pen.down=0", "gcode.start=G92 Z8"}), setup));

    // Until it is homed, the lifted pen's height is 7 mm below where Z stands.
    const Pairing pairing = on_board(homing_machine("grbl-1.1"), setup);
    Trial trial(pairing, small_plot(pairing.machine));
    put_mid_bed(trial);
    prepare(trial.simulator, {"$X\n", "G10L2P1Z-7\n"});
    sim::Carriage& carriage = trial.simulator.carriage();
    link::SimulatedLink link(trial.simulator, false);
    const auto driver = pairing.make_driver(link, pairing.machine);
    driver->connect(machines::unobserved());
    driver->wake();
    CHECK(carriage.report().ink_bounds.empty());
}

TEST_CASE("homing that finds no switch is explained") {
    for (const char* firmware : {"grbl-1.1", "fluidnc"}) {
        const Pairing pairing =
            on_board(homing_machine(firmware), {.settings = {{130, 10}, {131, 10}}});
        Trial trial(pairing, small_plot(pairing.machine));
        put_mid_bed(trial);
        CHECK(trial.attempt() == Ending::fault);
        CHECK_SAYS(trial.last_error, "homing found no switch");
    }
}

/// Asks for a stop from a given moment on, and notes how the carriage meets that.
class StopAt : public machines::ProgressObserver {
public:
    StopAt(sim::Simulator& simulator, Time delay, Request request)
        : simulator_(simulator),
          at_(simulator.now() + delay),
          request_(request),
          position_(simulator.carriage().position()) {
        simulator.carriage().watcher = [this](Point position, bool, Time when) {
            if (std::exchange(position_, position) != position) moved_at_ = when;
        };
    }
    ~StopAt() override { simulator_.carriage().watcher = nullptr; }
    void drawn(PlotPosition /*ink_end*/) override {}
    Request request() override { return simulator_.now() >= at_ ? request_ : Request::proceed; }
    void check() {
        simulator_.settle();
        CHECK(to_seconds(moved_at_ - at_) < 0.5);
        CHECK_FALSE(simulator_.carriage().pen_down());
        CHECK(simulator_.carriage().report().breaches.empty());
    }

private:
    sim::Simulator& simulator_;
    Time at_;
    Request request_;
    Point position_;
    Time moved_at_{};
};

TEST_CASE("GRBL's homing stops within half a second, and can be begun again") {
    for (const char* firmware : {"grbl-1.1", "grbl-0.9", "grblhal", "fluidnc"}) {
        const Pairing pairing =
            on_board(homing_machine(firmware), {.settings = {{20, 1}, {23, 0}}});
        for (Time at = 0ms; at < 3s; at += 170ms) {
            INFO(std::string(firmware), " at ", to_seconds(at));
            Trial trial(pairing, small_plot(pairing.machine));
            {
                link::SimulatedLink link(trial.simulator);
                const auto driver = pairing.make_driver(link, pairing.machine);
                driver->connect(machines::unobserved());
                driver->wake();
                StopAt stop(trial.simulator, at, Request::pause);
                CHECK_THROWS_AS(driver->home(stop), Interrupted);
                stop.check();
            }
            finish_cleanly(trial);
        }
    }
}

TEST_CASE("a stop while connecting stops what a dead host has left GRBL doing") {
    for (const char* firmware : {"grbl-1.1", "grbl-0.9", "fluidnc"}) {
        for (const char* left : {"$X\nG0Z-5\nG1X0Y1F3000\nG4P0.3\nG1X80F600\nY60\n", "$H\n"}) {
            for (Time at = 0ms; at < 900ms; at += 110ms) {
                INFO(std::string(firmware), " ", std::string(left), " at ", to_seconds(at));
                const Pairing pairing = on_board(homing_machine(firmware), {.settings = {{23, 0}}});
                sim::Simulator simulator(pairing.machine, pairing.make_controller);
                (void)answer_to(simulator, left);
                link::SimulatedLink link(simulator, false);
                StopAt stop(simulator, at, Request::halt);
                CHECK_THROWS_AS(pairing.make_driver(link, pairing.machine)->connect(stop),
                                Interrupted);
                stop.check();
            }
        }
    }
}

TEST_CASE("a stop while connecting to a GRBL at rest keeps its position") {
    const Pairing pairing = steady("grbl-z");
    for (Time at = 0ms; at < 300ms; at += 30ms) {
        sim::Simulator simulator(pairing.machine, pairing.make_controller);
        prepare(simulator, {"T1G0X7Z5\n"});
        {
            link::SimulatedLink link(simulator, false);
            StopAt stop(simulator, at, Request::halt);
            CHECK_THROWS_AS(pairing.make_driver(link, pairing.machine)->connect(stop), Interrupted);
        }
        CHECK(connect_to(pairing, simulator).position_valid);
    }
}

TEST_CASE("version 0.9 is trusted by the tool length that an earlier release has left") {
    const Pairing pairing = steady("grbl-servo");
    sim::Simulator simulator(pairing.machine, pairing.make_controller);
    prepare(simulator, {"G43.1Z0.001\n"});
    CHECK(connect_to(pairing, simulator).position_valid);
}

TEST_CASE("a loop whose start a dead host's GRBL was held at is still drawn") {
    const Pairing pairing = gcode_pairing("grbl-z", {"gcode.z_speed=2"});
    Plot plot = small_plot(pairing.machine);
    plot.passes[0].strokes = {polyline({{1, 1}, {9, 1}, {9, 9}, {1, 1}})};
    Trial whole(pairing, plot);
    whole.attempt();
    for (std::size_t writes = 1; writes < whole.writes; ++writes) {
        INFO("killed after ", writes);
        Trial trial(pairing, plot);
        trial.attempt({.killed_after_writes = writes});
        trial.simulator.controller().press_button();
        finish_cleanly(trial);
    }
}

TEST_CASE("after a kill GRBL's position is that at the end of its queue, to a step") {
    for (const char* profile : {"grbl-z", "grbl-servo", "fluidnc"}) {
        const Pairing pairing = gcode_pairing(profile);
        Trial whole(pairing, small_plot(pairing.machine));
        whole.attempt();
        for (std::size_t writes = whole.writes * 2 / 3; writes < whole.writes; writes += 3) {
            INFO(std::string(profile), " killed after ", writes);
            Trial trial(pairing, small_plot(pairing.machine));
            trial.attempt({.killed_after_writes = writes});
            const DeviceInfo device = connect_to(pairing, trial.simulator);
            trial.simulator.settle();
            CHECK(device.position_valid);
            CHECK(distance(device.position, trial.simulator.carriage().position()) < 0.002);
        }
    }
}

}  // namespace
}  // namespace plotline::test
