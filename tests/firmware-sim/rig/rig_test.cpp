#include <set>
#include <sstream>

#include "common/machine/profile.hpp"
#include "firmware-sim/rig/record.hpp"
#include "firmware-sim/rig/simulator.hpp"
#include "host/link/simulated_link.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/random.hpp"

using namespace plotline;
using namespace std::chrono_literals;

namespace {

class Echo : public sim::Controller {
public:
    void run_until(Time /*now*/) override {}
    [[nodiscard]] Time next_event() const override { return never; }
    void receive(std::uint8_t byte) override { say(std::string(1, static_cast<char>(byte))); }
    void port_opened(bool /*dtr_rose*/) override {}
    void reset() override {}
    void raise_alarm() override {}
    [[nodiscard]] bool busy() const override { return false; }
};

std::pair<std::string, Time> echo(const std::string& bytes, const sim::Faults& faults) {
    sim::Simulator simulator(
        load_machine("grbl-z"), [](auto&, auto&) { return std::make_unique<Echo>(); }, faults);
    simulator.open_port(true);
    simulator.send(bytes);
    std::pair<std::string, Time> heard;
    while (simulator.now() < 1min) {
        const std::string part = simulator.run_until(1min);
        if (!part.empty()) heard = {heard.first + part, simulator.now()};
    }
    return heard;
}

}  // namespace

TEST_CASE("the line carries 11,520 bytes a second at 115200 baud") {
    const auto [bytes, time] = echo(std::string(11'520, 'x'), {});
    CHECK(bytes.size() == 11'520);
    CHECK(to_seconds(time) == doctest::Approx(1).epsilon(0.001));
}

TEST_CASE("damage comes at the asked rate in each direction, and repeats from its seed") {
    const std::string sent(100'000, 'x');
    const std::string heard = echo(sent, sim::parse_faults({"flip=0.01"}, 5)).first;
    CHECK(std::count(heard.begin(), heard.end(), 'x') == doctest::Approx(98'010).epsilon(0.002));
    CHECK(heard == echo(sent, sim::parse_faults({"flip=0.01"}, 5)).first);
    CHECK(heard != echo(sent, sim::parse_faults({"flip=0.01"}, 6)).first);
    CHECK(echo(sent, sim::parse_faults({"drop=0.01"}, 1)).first.size() < 98'500);
    CHECK(echo(sent, sim::parse_faults({"repeat=0.01"}, 1)).first.size() > 101'500);
    CHECK_THROWS_AS(static_cast<void>(sim::parse_faults({"flip=2"}, 1)), UsageError);
}

TEST_CASE("the paper shows the steps within half a step, and their length without the stairs") {
    test::Random random(8);
    for (int round = 0; round < 20; ++round) {
        const Path path = random.path({100, 100}, 3, 8);
        sim::Carriage carriage(load_machine("plotline-uno"));
        std::vector<Point> steps;
        const std::vector<Point> corners = flatten(path, 0.0005);
        for (std::size_t i = 1; i < corners.size(); ++i) {
            const int count = 1 + static_cast<int>(distance(corners[i - 1], corners[i]) * 80);
            for (int k = 0; k < count; ++k) {
                const Point exact = lerp(corners[i - 1], corners[i], 1.0 * k / count) * 80;
                steps.push_back(Point{std::round(exact.x), std::round(exact.y)} / 80);
                carriage.move_to(steps.back(), 1s);
                carriage.set_pen_down(true, 1s);
            }
        }
        const Path stepped = polyline(steps);
        CHECK(test::ink_distance(link::ink_of(carriage), {&stepped, 1}) <= 0.5 / 80 + 1e-9);
        CHECK(carriage.report().draw_mm == doctest::Approx(length(path)).epsilon(0.005));
    }
}

TEST_CASE("leaving the travel exceeds a limit, also with the pen up") {
    sim::Carriage carriage(load_machine("grbl-z"));
    carriage.move_to({420, 297}, 1s);
    CHECK(carriage.report().breaches.empty());
    carriage.move_to({420.1, 297}, 2s);
    CHECK_SAYS(carriage.report().breaches.at(0), "travel at 2.000 s");
}

TEST_CASE("a pen that moves on the paper before it has settled, or once told to rise, drags") {
    for (const Time settled : {Time{2s}, Time{3s}, never}) {
        sim::Carriage carriage(load_machine("grbl-servo", {"pen.clear=60"}));
        carriage.settle_pen_at(settled);
        carriage.move_to({1, 0}, 1s);
        carriage.set_pen_down(true, 1s);
        carriage.move_to({2, 0}, 2s);
        REQUIRE(carriage.report().breaches.size() == (settled > 2s ? 1 : 0));
        if (settled > 2s) CHECK_SAYS(carriage.report().breaches.at(0), "drag at 2.000 s");
    }
}

TEST_CASE(
    "a badly built machine draws elsewhere than its motors count, whatever its profile says") {
    const Machine machine = load_machine("grbl-z", {"travel.backlash=2", "travel.skew=3"});
    const auto pen_after = [&](const std::string& faults, const std::vector<Point>& moves) {
        sim::Carriage carriage(machine, sim::parse_faults({faults}, 1).build);
        for (const Point to : moves) carriage.move_to(to, 1s);
        CHECK(carriage.position() == moves.back());
        return carriage.pen_position();
    };
    CHECK(pen_after("noise", {{10, 20}}) == Point{10, 20});
    CHECK(pen_after("backlash=0.5:1", {{10, 20}}) == Point{9.5, 19});
    CHECK(pen_after("backlash=0.5:1", {{10, 20}, {9, 19.5}}) == Point{9, 19});
    CHECK(pen_after("scale=1.25:0.5", {{10, 20}}) == Point{12.5, 10});
    CHECK(pen_after("mirror-x", {{10, 20}}) == Point{410, 20});
    CHECK(distance(pen_after("skew=-1", {{10, 100}}), Point{8.2548, 99.9848}) < 1e-4);
}

TEST_CASE("a line bends where each axis has used up its play") {
    sim::Carriage carriage(load_machine("grbl-z"), {.backlash = Point{1, 2}});
    carriage.set_pen_down(true, 1s);
    carriage.move_to({10, 10}, 2s);
    CHECK(carriage.traces().at(0).points == std::vector<Point>{{0, 0}, {1, 0}, {9, 8}});
}

TEST_CASE("the picture of a roll ends soon after its ink") {
    const Machine machine = load_machine("calcomp-565");
    sim::Carriage carriage(machine);
    carriage.move_to({10, 10}, 1s);
    carriage.set_pen_down(true, 1s);
    carriage.move_to({500, 10}, 9s);
    std::ostringstream picture;
    sim::write_record(picture, "svg", carriage, machine.travel.bed());
    CHECK_SAYS(picture.str(), R"(width="510mm" height="279.4mm")");
}

TEST_CASE("replies come in pieces unless told otherwise, cut anywhere and alike for one seed") {
    struct Talker : Echo {
        void receive(std::uint8_t /*byte*/) override { say("OK\r\n"); }
    };
    const auto first_pieces = [](const sim::Faults& faults) {
        sim::Simulator simulator(
            load_machine("grbl-z"), [](auto&, auto&) { return std::make_unique<Talker>(); },
            faults);
        simulator.open_port(true);
        std::vector<std::string> pieces;
        while (pieces.size() < 100) {
            simulator.send("?");
            pieces.push_back(simulator.run_until(1min));
            simulator.settle();
        }
        return pieces;
    };
    const std::vector<std::string> pieces = first_pieces({});
    CHECK(std::set(pieces.begin(), pieces.end()) ==
          std::set<std::string>{"O", "OK", "OK\r", "OK\r\n"});
    CHECK(first_pieces({}) == pieces);
    CHECK(first_pieces({.seed = 2}) != pieces);
    CHECK(first_pieces(sim::parse_faults({"cut-reply=0"}, 1)) ==
          std::vector<std::string>(100, "OK\r\n"));
}
