#include <doctest/doctest.h>

#include "host/machines/gcode/family.hpp"
#include "tests/host/machines/gcode/pairings.hpp"
#include "tests/support/random.hpp"

namespace plotline::test {
namespace {

std::vector<Pairing> every_kind_of_machine() {
    return {gcode_pairing("grbl-z"),
            gcode_pairing("grbl-servo"),
            gcode_pairing("idraw"),
            gcode_pairing("fluidnc"),
            gcode_pairing("marlin"),
            gcode_pairing("grbl-z", {"gcode.firmware=grblhal", "gcode.lift=m280", "pen.up=90",
                                     "pen.up_delay=0.1", "pen.down_delay=0.1"}),
            gcode_pairing("grbl-servo", {"gcode.firmware=grbl-1.1", "pen.up=90", "pen.down=0",
                                         "pen.up_delay=0.12"}),
            gcode_pairing("grbl-servo", {"gcode.pen_up=M9", "gcode.pen_down=M8"}),
            gcode_pairing("marlin", {"gcode.lift=z", "pen.up=2", "pen.down=0", "gcode.z_speed=10",
                                     "pen.up_delay=0", "pen.down_delay=0"})};
}

/// Curves of every kind and size, and a polyline too fine for an 8-bit chip to keep up with.
Plot busy_plot(const Machine& machine) {
    Plot plot{machine.travel.bed(), white, {{{"black", black}}}};
    Random random(7);
    for (int i = 0; i < 30; ++i) {
        const double size = std::pow(10, random.real(-0.5, 0.7));
        plot.passes[0].strokes.push_back(
            random.path(random.point({{70, 70}, {140, 140}}), 3, size));
    }
    std::vector<Point> spiral;
    spiral.reserve(600);
    for (int i = 0; i < 600; ++i) {
        spiral.push_back(Point{100, 100} +
                         Point{std::cos(i / 50.0), std::sin(i / 50.0)} * (5 + i / 100.0));
    }
    plot.passes[0].strokes.push_back(polyline(spiral));
    return plot;
}

TEST_CASE("every kind of G-code machine draws the plot in the estimated time") {
    for (const Pairing& pairing : every_kind_of_machine()) {
        INFO(pairing.machine.toml);
        for (const Plot& plot : {small_plot(pairing.machine), busy_plot(pairing.machine)}) {
            const Timeline timeline = machines::gcode::estimate(plot, pairing.machine);
            check_plain_plot(pairing, plot, timeline.total);
            CHECK(timeline.stroke_ends.size() == stroke_count(plot));
            CHECK(std::is_sorted(timeline.stroke_ends.begin(), timeline.stroke_ends.end()));
            CHECK(timeline.stroke_ends.back() < timeline.total);

            const Pairing from_file = replaying(pairing);
            const Timeline files =
                machines::gcode::estimate(from_file.make_program(plot), pairing.machine);
            check_plain_plot(from_file, plot, files.total);
            CHECK(files.stroke_ends.size() == stroke_count(plot));
        }
    }
}

TEST_CASE("a pause at any moment lifts the pen within two seconds and leaves no gap") {
    for (const Pairing& pairing : every_kind_of_machine()) {
        INFO(pairing.machine.toml);
        check_pauses(pairing);
    }
}

TEST_CASE("a halted or killed plot is resumed with no ink missing or stray") {
    for (const char* profile : {"grbl-z", "grbl-servo", "fluidnc", "marlin"}) {
        INFO(std::string(profile));
        check_halts(gcode_pairing(profile));
        check_kills(gcode_pairing(profile));
    }
    check_kills(gcode_pairing("grbl-z", {"travel.homing=true"}));
    check_kills(gcode_pairing("fluidnc", {"travel.homing=true"}));
}

TEST_CASE("a user's own file can be paused, halted and killed like any plot") {
    for (const char* profile : {"grbl-z", "grbl-servo", "marlin"}) {
        INFO(std::string(profile));
        check_pauses(replaying(gcode_pairing(profile)));
        check_halts(replaying(gcode_pairing(profile)));
        check_kills(replaying(gcode_pairing(profile)));
    }
}

TEST_CASE("no fault makes GRBL 1.1 hang or falsely finish") {
    check_faults(gcode_pairing("grbl-z"), Checksums::absent);
}

TEST_CASE("no fault makes GRBL 0.9 hang or falsely finish") {
    check_faults(gcode_pairing("grbl-servo"), Checksums::absent);
}

TEST_CASE("no fault makes Marlin hang or falsely finish") {
    // Two errors in a line can pass its checksum and leave stray ink, so damage is tried below.
    check_faults(gcode_pairing("marlin"), Checksums::absent);
}

TEST_CASE("Marlin draws the same ink through a line that damages bytes both ways") {
    const Pairing pairing = gcode_pairing("marlin");
    for (std::uint64_t seed = 0; seed < 90; seed += sweep_stride()) {
        CAPTURE(seed);
        const sim::Damage damage = std::array<sim::Damage, 3>{
            {{.flip = 5e-4}, {.drop = 5e-4}, {.repeat = 5e-4}}}[seed % 3];
        check_recovers(pairing, small_plot(pairing.machine),
                       {seed, damage, {0.002, 0.002, 0.002}, 0.01, 0.01});
    }
}

TEST_CASE("a move that two errors have slipped past Marlin's checksum stops the plot") {
    /// One error in an early line, and later two in the same bit of one line.
    struct Saboteur : link::SimulatedLink {
        using SimulatedLink::SimulatedLink;
        void send(std::string_view bytes) override {
            std::string line(bytes);
            if (const std::size_t at = line.find("X4.8"); at != std::string::npos && !damaged) {
                damaged = true;
                line[at + 1] ^= 1;
            }
            if (const std::size_t at = line.find("X15 Y4"); at != std::string::npos) {
                line[at + 2] ^= 2;
                line[at + 5] ^= 2;
            }
            SimulatedLink::send(line);
        }
        bool damaged = false;
    };
    const Pairing pairing = gcode_pairing("marlin");
    sim::Simulator simulator(pairing.machine, pairing.make_controller);
    Saboteur link(simulator);
    const auto driver = pairing.make_driver(link, pairing.machine);
    driver->connect(machines::unobserved());
    driver->wake();
    machines::RequestsOnly nobody;
    CHECK_THROWS_WITH_AS(
        driver->draw(std::array{polyline({{4.8, 3}, {15, 4}, {9, 9}})}, {}, nobody),
        doctest::Contains("gone to X17 Y6"), DeviceError);
}

TEST_CASE("GRBL draws the same ink when its replies are lost, late or damaged") {
    const Pairing pairing = gcode_pairing("grbl-z");
    for (std::uint64_t seed = 1; seed <= 5; ++seed) {
        CAPTURE(seed);
        check_recovers(pairing, busy_plot(pairing.machine),
                       {seed, {}, {0.001, 0.001, 0.001}, 0.02, 0.01});
    }
}

}  // namespace
}  // namespace plotline::test
