#include <doctest/doctest.h>

#include <optional>
#include <utility>

#include "common/protocol/frame.hpp"
#include "tests/host/machines/step/pairings.hpp"
#include "tests/support/servo_hops.hpp"

namespace plotline::test {
namespace {

/// The paper is only just below `pen.clear`.
Pairing hopping(std::vector<std::string> changes = {}) {
    changes.insert(changes.begin(), {"pen.clear=1460", "simulator.pen_contact=1455"});
    return step_pairing(changes);
}

Plot hops_of_every_length() {
    return row_with_gaps({0.001, 0.05, 1, 4, 9.9, 10.1, 11, 14, 20, 33, 120}, 5);
}

/// Drops the host's version from `identify`, so that the firmware answers as one of version 1.
class FirstVersionLink : public Link {
public:
    explicit FirstVersionLink(Link& link) : link_(link) {}

    void send(std::string_view bytes) override {
        protocol::FrameReader reader;
        for (const char byte : bytes) {
            if (!reader.take(static_cast<std::uint8_t>(byte))) continue;
            REQUIRE(reader.kind() <= protocol::Kind::release);
            if (reader.kind() != protocol::Kind::identify) continue;
            const std::uint8_t message[]{static_cast<std::uint8_t>(reader.kind()), reader.tag()};
            std::uint8_t frame[sizeof message + protocol::frame_overhead];
            const std::size_t size = protocol::write_frame(message, sizeof message, frame);
            return link_.send({reinterpret_cast<const char*>(frame), size});
        }
        link_.send(bytes);
    }
    std::string receive(Time deadline) override { return link_.receive(deadline); }
    std::size_t unsent() override { return link_.unsent(); }
    void discard_unsent() override { link_.discard_unsent(); }
    [[nodiscard]] Time now() const override { return link_.now(); }

private:
    Link& link_;
};

TEST_CASE("a board of protocol 1 plots with full lifts, and its owner is told why") {
    std::optional<FirstVersionLink> old;
    Pairing pairing = hopping();
    pairing.make_driver = [&](Link& link, const Machine& machine) {
        return machines::step::make_driver(old.emplace(link), machine);
    };
    const Plot plot = hops_of_every_length();
    const double seconds = machines::step::estimate(plot, step_pairing().machine).total;
    check_plain_plot(pairing, plot, seconds);
    check_plain_plot(replaying(pairing), plot, seconds);

    sim::Simulator board(pairing.machine, pairing.make_controller);
    link::SimulatedLink line(board);
    const DeviceInfo device =
        pairing.make_driver(line, pairing.machine)->connect(machines::unobserved());
    REQUIRE(device.warnings.size() == 1);
    CHECK_SAYS(device.warnings[0].text, "too old for pen.clear");
}

TEST_CASE("hops of every length do not drag, and take the time foretold, from a file too") {
    const Plot plot = hops_of_every_length();
    for (const Pairing& pairing :
         {hopping(), hopping({"motors.kinematics=corexy"}), hopping({"pen.short_hop=0"}),
          hopping(
              {"pen.up=900", "pen.down=2100", "pen.clear=1800", "simulator.pen_contact=1820"})}) {
        const double seconds = machines::step::estimate(plot, pairing.machine).total;
        check_plain_plot(pairing, plot, seconds);
        check_plain_plot(replaying(pairing), plot, seconds);
    }
}

TEST_CASE("the pen is fully up wherever the paper may not be flat, and low elsewhere") {
    check_hop_heights(hopping());
    check_hop_heights(replaying(hopping()));
    check_hop_heights(hopping({"pen.short_hop=3"}));
}

TEST_CASE("a .steps file hops as the machine that plots it says, not the one it was made for") {
    const Plot plot = hops_of_every_length();
    for (auto [maker, player] :
         {std::pair{hopping(), step_pairing()}, {step_pairing(), hopping()}}) {
        player.make_program = replaying(maker).make_program;
        check_plain_plot(player, plot, machines::step::estimate(plot, player.machine).total);
    }
}

TEST_CASE("a pause in the middle of a hop lifts the pen fully") {
    const Plot plot = row_with_gaps({4, 4, 20}, 1);
    for (Time at{}; at < std::chrono::seconds(1); at += std::chrono::milliseconds(25)) {
        Trial trial(with_paper_at(0.97, hopping()), plot);
        REQUIRE(trial.attempt({Request::pause, at}) == Ending::finished);
        REQUIRE(trial.waits.size() == 1);  // At which the trial checks that the pen is off.
    }
}

}  // namespace
}  // namespace plotline::test
