// Holds the simulated board to what the released firmware was seen to do.
#include <doctest/doctest.h>

#include "common/base/files.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "tests/support/places.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

/// A board with no line in front of it, so that its own packets show.
struct BareBoard {
    struct Packet {
        Time at;
        std::string bytes;
    };

    explicit BareBoard(const std::string& firmware)
        : machine(load_machine("axidraw-v3", {"ebb.firmware=" + firmware})),
          carriage(machine),
          controller(sim::make_ebb_controller(machine, carriage)) {}

    /// Runs until it is at rest. Times count from the first byte.
    std::vector<Packet> exchange(std::string_view bytes) {
        const Time start = now;
        std::vector<Packet> packets;
        while (!bytes.empty() || controller->busy()) {
            if (!bytes.empty() && controller->accepts_input()) {
                controller->receive(static_cast<std::uint8_t>(bytes.front()));
                bytes.remove_prefix(1);
                continue;
            }
            now = controller->next_event();
            controller->run_until(now);
            std::string packet = controller->take_output();
            if (!packet.empty()) packets.push_back({now - start, std::move(packet)});
        }
        return packets;
    }

    std::string reply_to(const std::string& step) {
        if (step == "(power-up)" || step == "(supply on)") controller->port_opened(true);
        if (step == "(supply off)") controller->raise_alarm();
        if (step == "(button)") controller->press_button();
        std::string reply;
        for (const Packet& packet : exchange(step[0] == '(' ? "" : step)) reply += packet.bytes;
        now += 500ms;
        controller->run_until(now);
        return reply;
    }

    Machine machine;
    sim::Carriage carriage;
    std::unique_ptr<sim::Controller> controller;
    Time now{};
};

std::string unescaped(std::string_view text) {
    std::string bytes;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] != '\\') {
            bytes += text[i];
            continue;
        }
        const char letter = text.at(++i);
        bytes += letter == 'r' ? '\r' : letter == 'n' ? '\n' : '\b';
    }
    return bytes;
}

struct Observation {
    std::string_view step;
    std::optional<std::string> reply;
};

std::vector<Observation> observations_of(std::string_view record, EbbVersion version) {
    std::vector<Observation> observations;
    for (const std::string_view line : split(record, '\n')) {
        if (line.empty() || line[0] == '#') continue;
        const std::string_view first = line.substr(0, line.find(' '));
        const std::string_view rest = line.substr(std::min(line.size(), first.size() + 1));
        if (first == ">") {
            observations.push_back({rest});
        } else if (parse_ebb_version(first).value() <= version) {
            observations.back().reply = unescaped(rest);
        }
    }
    std::erase_if(observations, [](const Observation& seen) { return !seen.reply; });
    return observations;
}

TEST_CASE("each simulated firmware answers byte for byte as the released one does") {
    const std::string record =
        read_file(source_path("tests/host/machines/ebb/observed_replies.txt"), 1 << 20);
    for (const char* firmware : {"2.4.4", "2.5.3", "2.6.2", "2.7.0", "2.8.1", "3.0.3"}) {
        BareBoard board(firmware);
        const auto observations = observations_of(record, board.machine.ebb.firmware);
        REQUIRE(observations.size() > 100);
        for (const Observation& seen : observations) {
            INFO(std::string(firmware), " ", std::string(seen.step));
            CHECK(board.reply_to(unescaped(seen.step)) == *seen.reply);
        }
    }
}

TEST_CASE("a reply is cut at the ring's end, and on firmware 2 its rest waits for the next") {
    BareBoard board("2.8.1");
    (void)board.reply_to("(power-up)");
    (void)board.reply_to("V\r");
    (void)board.reply_to("QC\r");
    SUBCASE("alone") {
        const auto packets = board.exchange("QG\r");
        REQUIRE(packets.size() == 2);
        CHECK(packets[0].bytes == "D");
        CHECK(packets[1].bytes == "0\r\n");
        CHECK(packets[1].at - packets[0].at <= 200us);
    }
    SUBCASE("with a command behind it") {
        const auto packets = board.exchange("QG\rQM\r");
        REQUIRE(packets.size() == 2);
        CHECK(packets[1].bytes == "0\r\nQM,0,0,0,0\n\r");
        CHECK(packets[1].at - packets[0].at > 1ms);
    }
}

TEST_CASE("a move takes as long as on the released firmware") {
    // From the command to its last step.
    for (const auto& [firmware, observed_ms] : {std::pair{"2.4.4", 402.3},
                                                {"2.5.3", 401.4},
                                                {"2.7.0", 408.6},
                                                {"2.8.1", 408.6},
                                                {"3.0.3", 401.6}}) {
        BareBoard board(firmware);
        (void)board.exchange("SM,400,400,400\r");
        CHECK(std::abs(to_seconds(board.now) * 1000 - observed_ms) < 1);
    }
}

}  // namespace
}  // namespace plotline::test
