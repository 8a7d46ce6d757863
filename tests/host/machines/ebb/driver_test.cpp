#include <doctest/doctest.h>

#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "common/stepping/kinematics.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "host/link/simulated_link.hpp"
#include "host/machines/ebb/commands.hpp"
#include "host/machines/ebb/family.hpp"
#include "tests/host/machines/ebb/pairings.hpp"
#include "tests/support/conversation.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/random.hpp"
#include "tests/support/trial.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

/// From long lines down to detail that is finer than the shortest move.
Plot assorted_strokes() {
    Random random(3);
    Plot plot{{}, white, {{.pen = {"black"}, .strokes = {outline({{1, 1}, {150, 100}})}}}};
    for (const double size : {5.0, 1.0, 0.2, 0.03}) {
        for (int i = 0; i < 5; ++i) {
            plot.passes[0].strokes.push_back(
                random.path(random.point({{50, 45}, {110, 55}}), 5, size));
        }
    }
    return plot;
}

void check_assorted(const Pairing& pairing) {
    const Plot plot = assorted_strokes();
    check_plain_plot(pairing, plot, machines::ebb::estimate(plot, pairing.machine).total);
}

TEST_CASE("every EBB profile plots in the time foretold") {
    for (const char* name :
         {"axidraw-v3", "axidraw-a3", "axidraw-xlx", "axidraw-a2", "axidraw-a1", "axidraw-minikit",
          "nextdraw-8511", "nextdraw-1117", "nextdraw-2234"}) {
        INFO(std::string(name));
        check_assorted(ebb_pairing(name));
    }
}

TEST_CASE("so do older firmware, coarser steps, and the ends of the speed range") {
    for (const char* change :
         {"ebb.firmware=2.4.4", "ebb.firmware=2.5.3", "ebb.firmware=2.6.2", "ebb.firmware=2.7.0",
          "ebb.microsteps=8", "motion.draw_speed=400", "motion.draw_speed=2", "pen.overlap=0.5"}) {
        INFO(std::string(change));
        check_assorted(ebb_pairing("axidraw-v3", {change}));
    }
}

TEST_CASE("an EggBot steps as its own software does: a pixel a step, from the template's centre") {
    Pairing eggbot = ebb_pairing("eggbot");
    eggbot.accuracy = 0.3;
    const double pixel = 25.4 / 96;
    const Point centre = eggbot.machine.travel.bed().centre();
    const Plot plot{
        {}, white, {{.strokes = {polyline({centre, centre + Point{1600, -400} * pixel})}}}};
    check_plain_plot(eggbot, plot, machines::ebb::estimate(plot, eggbot.machine).total);

    const Point motors = stepping::to_motors(eggbot.machine)(finish(plot.passes[0].strokes[0]));
    CHECK(distance(motors, Point{400, -1600}) < 0.01);
    const std::string servo = join(machines::ebb::servo_setup(eggbot.machine), " ");
    CHECK(servo == "SC,4,19200 SC,5,18000 SC,8,8 SC,11,250 SC,12,100");
}

TEST_CASE("a board that other software left with named replies and a deep queue plots alike") {
    Trial trial(ebb_pairing("nextdraw-8511"), assorted_strokes());
    trial.simulator.open_port(true);
    trial.simulator.send("CU,10,1\rCU,4,16\rSM,100,800");
    trial.simulator.settle();
    REQUIRE_MESSAGE(trial.attempt() == Ending::finished, trial.last_error);
    trial.check_ink();
}

TEST_CASE("the pen's waits are AxiDraw's own, and follow its heights") {
    CHECK(load_machine("axidraw-v3").pen.up_delay == doctest::Approx(0.130));
    CHECK(load_machine("axidraw-v3").pen.down_delay == doctest::Approx(0.146));
    CHECK(load_machine("axidraw-v3", {"pen.up=90"}).pen.up_delay > 0.2);
}

TEST_CASE("overlap saves its share of each lift, and too much drags the pen") {
    const Plot plot = assorted_strokes();
    const auto seconds = [&](const char* overlap) {
        return machines::ebb::estimate(plot, load_machine("axidraw-v3", {overlap})).total;
    };
    CHECK(seconds("pen.overlap=0") - seconds("pen.overlap=0.5") == doctest::Approx(20 * 0.065));
    Trial trial(ebb_pairing("axidraw-v3", {"pen.overlap=1"}), plot);
    REQUIRE(trial.attempt() == Ending::finished);
    CHECK(stray(link::ink_of(trial.simulator.carriage()), all_strokes(plot)) > 0.5);
}

TEST_CASE("an EBB plot can be paused or halted at any moment") {
    on_each_firmware([](const Pairing& pairing) {
        check_pauses(pairing, 1);
        check_halts(pairing);
    });
}

TEST_CASE("an EBB plot survives its host being killed after any command") {
    on_each_firmware([](const Pairing& pairing) { check_kills(pairing); });
}

TEST_CASE("no fault hangs an EBB plot or lets it pass as done") {
    on_each_firmware([](const Pairing& pairing) { check_faults(pairing, Checksums::absent); });
}

TEST_CASE("one press of the button is one pause") {
    Trial trial(ebb_pairing("axidraw-v3"), assorted_strokes(), sim::parse_faults({"button=3"}, 1));
    REQUIRE(trial.attempt() == Ending::finished);
    REQUIRE(trial.waits.size() == 1);
    trial.check_ink();
}

TEST_CASE("lost motor power is named, and the count is no longer trusted") {
    Trial trial(ebb_pairing("axidraw-v3"), assorted_strokes(), sim::parse_faults({"alarm=3"}, 1));
    REQUIRE(trial.attempt() == Ending::fault);
    CHECK(trial.last_error == "the plotter's motors have no power");
    REQUIRE(trial.attempt() == Ending::finished);
    CHECK(trial.asked_for_origin);
    trial.check_ink();
}

TEST_CASE("a halt that could not brake quickly stops dead, and gives up the count") {
    const Pairing sluggish = ebb_pairing("axidraw-v3", {"motion.draw_acceleration=20"});
    const Plot plot{{}, white, {{.strokes = {polyline({{1, 217}, {290, 217}})}}}};
    const auto ink_after = [&](Request request) {
        Trial trial(sluggish, plot);
        REQUIRE(
            trial.attempt({.request = request, .request_at = 3s, .answer = {Answer::Kind::stop}}) ==
            Ending::stopped);
        const double ink = trial.simulator.carriage().report().draw_mm;
        REQUIRE(trial.attempt() == Ending::finished);
        CHECK(trial.asked_for_origin == (request == Request::halt));
        trial.check_ink();
        return ink;
    };
    CHECK(ink_after(Request::pause) - ink_after(Request::halt) > 50);
}

/// A board that plotline has woken, and that other programs may talk to.
struct Awake {
    explicit Awake(const std::string& name, std::string_view before = {})
        : machine(ebb_pairing(name).machine),
          board(machine, sim::make_ebb_controller),
          link(board) {
        tell(before);
        reconnect();
        driver->wake();
    }

    DeviceInfo reconnect() {
        driver = machines::ebb::make_driver(link, machine);
        return driver->connect(machines::unobserved());
    }

    std::string tell(std::string_view commands) { return converse(board, commands); }

    void go_to_origin() const {
        machines::RequestsOnly nobody;
        driver->travel_to(machine.travel.origin, nobody);
    }

    /// It is back when this returns.
    void lose_power() {
        driver->lower_pen();
        board.controller().raise_alarm();
        tell("SM,10,0,0\r");
        board.controller().port_opened(false);
    }

    Machine machine;
    sim::Simulator board;
    link::SimulatedLink link;
    std::unique_ptr<machines::Driver> driver;
};

TEST_CASE("the position is trusted on every firmware, also with the token of an earlier release") {
    on_each_firmware([](const Pairing& pairing) {
        sim::Simulator board(pairing.machine, sim::make_ebb_controller);
        link::SimulatedLink link(board);
        converse(board, "EM,1,1\rSL,201\rSM,500,80,80\r");
        const DeviceInfo device =
            machines::ebb::make_driver(link, pairing.machine)->connect(machines::unobserved());
        CHECK(device.position_valid);
        CHECK(distance(device.position, pairing.machine.travel.origin + Point{1, 0}) < 0.001);
    });
}

TEST_CASE("whenever the host dies, the ink ends at the last position that it sent") {
    struct Mortal : machines::RequestsOnly {
        void sent(PlotPosition ink_end) override {
            last = ink_end;
            if (--sends_left == 0) throw Interrupted();
        }
        PlotPosition last;
        int sends_left = 0;
    };
    on_each_firmware([](const Pairing& pairing) {
        const std::vector<Path> strokes = small_plot(pairing.machine).passes[0].strokes;
        for (int sends = 1; sends < 100; ++sends) {
            sim::Simulator board(pairing.machine, sim::make_ebb_controller);
            link::SimulatedLink link(board);
            const auto driver = machines::ebb::make_driver(link, pairing.machine);
            Mortal host;
            host.sends_left = sends;
            (void)driver->connect(host);
            driver->wake();
            REQUIRE_THROWS_AS(driver->draw(strokes, {}, host), Interrupted);
            board.settle();
            double expected = host.last.along;
            for (std::size_t i = 0; i < host.last.stroke; ++i) expected += length(strokes[i]);
            REQUIRE(std::abs(board.carriage().report().draw_mm - expected) < 0.2);
        }
    });
}

TEST_CASE("NextDraw's software is made to home again once its count is gone") {
    const auto homed = [](Awake& awake) { return awake.tell("QL,12\r").starts_with("1"); };
    Awake awake("nextdraw-8511", "SL,1,12\r");
    CHECK_FALSE(homed(awake));

    awake.tell("SL,1,12\r");
    awake.reconnect();
    awake.driver->wake();
    CHECK(homed(awake));
    awake.driver->release_motors();
    CHECK_FALSE(homed(awake));
}

TEST_CASE("one step that the host did not ask for is found out") {
    Awake awake("axidraw-v3");
    awake.tell("SM,5,1,0\r");
    CHECK_THROWS_WITH_AS(awake.go_to_origin(), doctest::Contains("is at 1,0 steps"), DeviceError);
    CHECK(awake.driver->make_safe());
    CHECK_FALSE(awake.reconnect().position_valid);
}

TEST_CASE("the count is not trusted once other software has released or reset the motors") {
    for (const char* name : {"axidraw-v3", "nextdraw-8511"}) {
        for (const char* command : {"EM,0,0\r", "EM,2,2\r", "ES,1\r"}) {
            Awake awake(name);
            REQUIRE(awake.reconnect().position_valid);
            awake.tell(command);
            CHECK_FALSE(awake.reconnect().position_valid);
        }
    }
}

TEST_CASE("what other software left set neither stops the motors nor lets go during a pause") {
    Awake awake("nextdraw-8511", "CU,50,0\rCU,51,2\rCU,61,5\rSR,1000\r");
    for (int i = 0; i < 10; ++i) awake.driver->rest(10s);
    CHECK(awake.tell("QR\r").starts_with("1"));
    machines::RequestsOnly nobody;
    REQUIRE(awake.driver->travel_to(awake.machine.travel.origin + Point{10, 0}, nobody));
    CHECK(distance(awake.board.carriage().position(), Point{10, 0}) < 0.02);
}

TEST_CASE("firmware 3 tells of a loss of power that no host saw") {
    Awake paused("nextdraw-8511");
    paused.lose_power();
    CHECK_THROWS_WITH_AS(paused.go_to_origin(), doctest::Contains("were without power"),
                         DeviceError);

    Awake alone("nextdraw-8511");
    alone.lose_power();
    CHECK_FALSE(alone.reconnect().position_valid);
    CHECK_FALSE(alone.reconnect().position_valid);
}

TEST_CASE("on firmware 2, a loss of power during a pause is seen too") {
    Awake awake("axidraw-v3");
    awake.driver->lower_pen();
    awake.board.controller().raise_alarm();
    awake.driver->rest(100ms);
    awake.board.controller().port_opened(false);
    CHECK_FALSE(awake.reconnect().position_valid);
}

}  // namespace
}  // namespace plotline::test
