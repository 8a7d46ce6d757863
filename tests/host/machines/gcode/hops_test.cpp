#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <sstream>
#include <string>
#include <variant>
#include <vector>

#include "common/base/text.hpp"
#include "host/machines/families.hpp"
#include "host/machines/gcode/writer/hops.hpp"
#include "host/machines/gcode/writer/moves.hpp"
#include "tests/host/machines/gcode/pairings.hpp"
#include "tests/support/random.hpp"

namespace plotline::test {
namespace {

using Changes = std::vector<std::string>;

Pairing marlin_with_z(Changes changes) {
    changes.insert(changes.begin(), {"gcode.lift=z", "pen.up=3", "pen.down=0", "gcode.z_speed=10",
                                     "pen.up_delay=0", "pen.down_delay=0"});
    return gcode_pairing("marlin", changes);
}

/// The first four are one of each kind: Z and a servo, on either firmware.
std::vector<Pairing> hopping_machines() {
    return {gcode_pairing("grbl-z", {"pen.clear=1"}),
            gcode_pairing("grbl-servo", {"pen.clear=65"}),
            gcode_pairing("marlin", {"pen.clear=45"}),
            marlin_with_z({"pen.clear=0.6"}),
            gcode_pairing("marlin", {"pen.clear=45", "gcode.servo_delay=0", "pen.up_delay=0.3",
                                     "pen.down_delay=0.3"}),
            gcode_pairing("idraw", {"pen.clear=4"}),
            gcode_pairing("fluidnc", {"pen.clear=-4", "gcode.rapids=false", "pen.down_delay=0.05"}),
            gcode_pairing("grbl-servo",
                          {"gcode.firmware=grbl-1.1", "gcode.pen_up=M3 S{height}",
                           "gcode.pen_down=M3 S{height}", "pen.up=200", "pen.clear=120"})};
}

/// Dots and dashes, with hops from a hair's breadth to twice `pen.short_hop`.
Plot stipple_for(const Machine& machine) {
    Plot plot{machine.travel.bed(), white, {{{"black", black}}}};
    Random random(3);
    Point at{100, 100};
    for (int i = 0; i < 60; ++i) {
        const double angle = random.real(0, 7);
        at = at + Point{std::cos(angle), std::sin(angle)} * std::pow(10, random.real(-1, 1.3));
        plot.passes[0].strokes.push_back(i % 3 == 0 ? polyline({at, at + Point{1, 0}})
                                                    : polyline({at}));
    }
    return plot;
}

/// The limits that a machine, which may be built otherwise than its host believes, finds exceeded.
std::string breaches_of(Pairing pairing, const Changes& build) {
    pairing.make_controller = [make = pairing.make_controller, build](const Machine& machine,
                                                                      sim::Carriage& carriage) {
        return make(parse_machine(machine.toml, "built", build), carriage);
    };
    Trial trial(pairing, stipple_for(pairing.machine));
    REQUIRE(trial.attempt() == Ending::finished);
    return join(trial.simulator.carriage().report().breaches, "; ");
}

TEST_CASE("low hops draw the same ink, sooner, and in the estimated time") {
    for (const Pairing& pairing : hopping_machines()) {
        INFO(pairing.machine.toml);
        const Plot plot = stipple_for(pairing.machine);
        const Timeline timeline = machines::gcode::estimate(plot, pairing.machine);
        check_plain_plot(pairing, plot, timeline.total);
        CHECK(std::is_sorted(timeline.stroke_ends.begin(), timeline.stroke_ends.end()));

        Machine plain = pairing.machine;
        plain.pen.clear.reset();
        CHECK(timeline.total < 0.85 * machines::gcode::estimate(plot, plain).total);
    }
}

TEST_CASE("a Z hop never goes sideways below clear, and is up wherever it is far from both ends") {
    using namespace machines::gcode;
    Random random(5);
    for (int round = 0; round < 40; ++round) {
        Machine machine = load_machine("grbl-z");
        PenLift& pen = machine.pen;
        pen.down = random.real(-5, 5);
        pen.up = pen.down + random.real(0.5, 12) * (round % 2 == 0 ? 1 : -1);
        pen.clear = round % 10 == 1 ? pen.up : std::lerp(pen.down, pen.up, random.real(0.05, 1));
        pen.short_hop = round % 10 == 2 ? 0 : random.real(1, 30);
        machine.gcode.z_speed = std::pow(10, random.real(0.5, 2.3));
        const auto share = [&](double z) { return (z - *pen.clear) / (pen.up - pen.down); };
        HopPlanner planner(machine);
        for (const double length :
             {0.0, 0.01, 0.7, 3.0, pen.short_hop, pen.short_hop + 0.1, 80.0}) {
            CAPTURE(round);
            CAPTURE(length);
            const Point from{10, 10};
            const Point to = as_printed(from + Point{0.6, 0.8} * length);
            const std::vector<HopStep>& steps = planner.between(from, to);
            REQUIRE(std::get<PenMove>(steps.front()).height == PenHeight::clear);
            REQUIRE(std::get<PenMove>(steps.back()).height == PenHeight::down);
            Point here = from;
            double z = *pen.clear;
            for (std::size_t i = 1; i + 1 < steps.size(); ++i) {
                const auto& leg = std::get<HopLeg>(steps[i]);
                const double next_z = leg.z.value_or(z);
                REQUIRE(share(next_z) >= 0);
                REQUIRE(share(next_z) <= share(pen.up) + 1e-9);
                for (const double t : {0.0, 0.25, 0.5, 0.75, 1.0}) {
                    const Point at = lerp(here, leg.to, t);
                    const double from_ends = std::min(distance(at, from), distance(at, to));
                    if (from_ends <= pen.short_hop / 2 + 0.002) continue;
                    REQUIRE(std::lerp(z, next_z, t) == doctest::Approx(pen.up));
                }
                here = leg.to;
                z = next_z;
            }
            REQUIRE(here == to);
            REQUIRE(z == *pen.clear);
        }
    }
}

TEST_CASE("a servo is up before a long hop is half of short_hop from its start") {
    using namespace machines::gcode;
    const Machine machine = load_machine("grbl-servo", {"pen.clear=80", "pen.up_delay=0.4"});
    const auto lift = std::get<PenMove>(HopPlanner(machine).between({}, {30, 30}).front());
    const double five_mm_on_a_diagonal = std::sqrt(2 * 5 / (1000 * std::sqrt(2.0)));
    CHECK(lift.height == PenHeight::up);
    CHECK(lift.wait + five_mm_on_a_diagonal == doctest::Approx(0.4).epsilon(0.001));
}

TEST_CASE("a servo comes down to clear near the end of a long hop, and loses no time by it") {
    using namespace machines::gcode;
    for (const double delay : {0.15, 0.3, 1.0}) {
        CAPTURE(delay);
        Machine machine = load_machine("grbl-servo", {"pen.clear=65"});
        machine.pen.down_delay = delay;
        const std::vector<HopStep> steps = HopPlanner(machine).between({}, {50, 0});
        REQUIRE(steps.size() == 5);
        const double approach = 50 - std::get<HopLeg>(steps[1]).to.x;
        CHECK(approach <= machine.pen.short_hop / 2);
        CHECK(std::get<PenMove>(steps[2]) == PenMove{PenHeight::clear, 0});
        CHECK(std::get<HopLeg>(steps[3]).to == Point{50, 0});
        CHECK(2 * std::sqrt(approach / 1000) + std::get<PenMove>(steps[4]).wait ==
              doctest::Approx(delay).epsilon(0.001));
    }
}

TEST_CASE("routing is told what a low hop costs, and how much more a long one does") {
    const Machine plain = load_machine("grbl-servo");
    const Machine low = load_machine("grbl-servo", {"pen.clear=63"});
    const double wait = 0.045 + 0.3 * (0.15 - 0.045);
    CHECK(machines::pen_cycle(plain) - machines::pen_cycle(low) ==
          doctest::Approx(2 * (0.15 - wait)).epsilon(0.04));
    CHECK(machines::long_hop_extra(plain) == 0);
    CHECK(machines::long_hop_extra(low) > 0.03);
}

TEST_CASE("a file lifts fully before its first stroke, at a pen change and at its end") {
    const Machine machine = load_machine("grbl-servo", {"pen.clear=65", "pen.up=10"});
    const std::vector<Path> dots{polyline({Point{1, 1}}), polyline({Point{2, 1}})};
    std::ostringstream file;
    machines::gcode::write_plot(
        file,
        {machine.travel.bed(),
         white,
         {{.pen = {"black", black}, .strokes = dots}, {.pen = {"white", white}, .strokes = dots}}},
        machine, 0.05);
    const std::string text = file.str();
    std::string heights;
    for (const std::string_view line : split(text, '\n')) {
        if (line.starts_with("M3 S")) heights.append(line.substr(4)).append(" ");
    }
    CHECK(heights == "10 90 65 90 10 90 65 90 10 ");
}

TEST_CASE("the simulator reports a hop that is too low for its pen, or too quick for its servo") {
    const std::vector<Pairing> pairings = hopping_machines();
    CHECK(breaches_of(pairings[0], {"simulator.pen_contact=1"}) == "");
    CHECK_SAYS(breaches_of(pairings[0], {"simulator.pen_contact=1.1"}), "drag");
    CHECK_SAYS(breaches_of(pairings[1], {"simulator.pen_contact=60"}), "drag");
    CHECK_SAYS(breaches_of(pairings[1], {"pen.up_delay=0.8"}), "drag");
    CHECK_SAYS(breaches_of(pairings[1], {"pen.down_delay=0.4"}), "drag");
    CHECK_SAYS(breaches_of(pairings[2], {"simulator.pen_contact=50"}), "drag");
    CHECK_SAYS(breaches_of(gcode_pairing("grbl-z", {"pen.clear=0.3"}), {}), "drag");
}

TEST_CASE("a plot with low hops can be paused, halted and killed at any moment") {
    const std::vector<Pairing> pairings = hopping_machines();
    check_pauses(pairings[0]);
    check_halts(pairings[0]);
    check_kills(pairings[0]);
    check_kills(pairings[1]);
    check_pauses(pairings[3]);
}

TEST_CASE("a plot with low hops survives every kind of fault") {
    check_faults(hopping_machines()[0], Checksums::absent);
}

}  // namespace
}  // namespace plotline::test
