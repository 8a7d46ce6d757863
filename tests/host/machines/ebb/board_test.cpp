#include <doctest/doctest.h>

#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "firmware-sim/dialects/ebb/axis.hpp"
#include "firmware-sim/rig/simulator.hpp"
#include "host/machines/ebb/commands.hpp"
#include "tests/support/conversation.hpp"
#include "tests/support/random.hpp"

namespace plotline::test {
namespace {

using sim::ebb::Axis;

struct Bench {
    explicit Bench(const std::string& firmware)
        : board(load_machine("axidraw-v3", {"ebb.firmware=" + firmware}),
                sim::make_ebb_controller) {
        board.open_port(true);
        board.settle();
    }

    std::string say(std::string_view bytes) { return converse(board, bytes); }

    [[nodiscard]] std::string breaches() { return join(board.carriage().report().breaches, ";"); }

    sim::Simulator board;
};

TEST_CASE("the closed sum makes the same steps as one tick at a time") {
    CHECK(Axis{.rate = 3'865'471 - 866, .acceleration = 1732, .steps_left = 60}.run(20'000) ==
          10'169);
    Random random(5);
    for (int i = 0; i < 2000; ++i) {
        Axis fast{.rate = random.integer(i % 2 == 0 ? -1'000'000'000 : 0, 1'000'000'000),
                  .acceleration = random.integer(-5'000'000, 5'000'000),
                  .steps_left = random.integer(1, 60),
                  .accumulator = random.integer(0, 2'000'000'000),
                  .direction = i % 2};
        Axis slow = fast;
        std::int64_t ticks = 0;
        while (ticks < 200 && slow.steps_left > 0) ticks += slow.run(1);
        REQUIRE(fast.run(200) == ticks);
        REQUIRE(fast.position == slow.position);
        REQUIRE(fast.accumulator == slow.accumulator);
    }
}

TEST_CASE("an LM makes its last step on time, and its rate never passes zero") {
    Random random(6);
    for (int i = 0; i < 5000; ++i) {
        const int ticks = random.integer(10, 1250);
        const int steps = random.integer(1, ticks / 2 - 1);
        const double ramp = std::clamp(random.real(-2, 2), -1.0, 1.0);
        const std::string command = machines::ebb::ramped_move({{}, {steps, 0}, ticks, ramp});
        const auto terms = split(command, ',');
        const auto term = [&](int index) {
            return std::llround(parse_number(terms[index]).value());
        };
        INFO(command);
        const machines::ebb::Move both{{}, {-steps, -steps}, ticks, ramp};
        REQUIRE(machines::ebb::ramped_move(both).size() < 64);  // All that firmware 2 takes.
        Axis axis{.rate = term(1) - term(3) / 2, .acceleration = term(3), .steps_left = term(2)};
        const std::int64_t taken = axis.run(ticks);
        REQUIRE(axis.position == steps);
        REQUIRE(axis.rate >= 0);
        REQUIRE(taken >= ticks * 0.97);
    }
}

TEST_CASE("firmware 3 can count steps that released motors do not make, and ignore moves") {
    Bench bench("3.0.3");
    CHECK(bench.say("CU,50,0\rSM,100,8,8\rSM,9,0,0\rSM,9,0,0\rQE\rQS\r")
              .ends_with("0,0\n\rOK\r\n8,8\n\rOK\r\n"));
    CHECK(bench.say("EM,2,2\rCU,51,2\rSM,100,8,8\rSM,9,0,0\rSM,9,0,0\rQE\rQS\r")
              .ends_with("8,8\n\rOK\r\n0,0\n\rOK\r\n"));
    CHECK(bench.board.carriage().position() == Point{});
}

TEST_CASE("a full queue keeps the board from hearing a stop") {
    CHECK(Bench("2.8.1")
              .say("SM,500,50,50\rSM,500,50,50\rSM,500,50,50\rES\rQS\r")
              .ends_with("50,50\n\rOK\r\n"));
}

TEST_CASE("a rate that passes zero races firmware 2 and reverses firmware 3") {
    const std::string move = "LM,10000000,40,-10000,10000000,40,-10000,3\r";
    Bench older("2.8.1");
    Bench newer("3.0.3");
    older.say(move);
    newer.say(move);
    CHECK(older.say("QS\r").starts_with("40,40"));
    CHECK(older.breaches().find("speed") != std::string::npos);
    CHECK(newer.say("QS\r").starts_with("-36,-36"));
}

TEST_CASE(
    "a move without a ramp exceeds a limit, and an old board's own heights lower a lifted pen") {
    Bench bench("2.5.3");
    bench.say("SM,100,800,800\rSP,1,500\r");
    CHECK(bench.breaches().starts_with("acceleration"));
    CHECK(bench.board.carriage().pen_down());
}

}  // namespace
}  // namespace plotline::test
