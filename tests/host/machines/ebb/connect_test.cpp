#include <doctest/doctest.h>

#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "host/link/simulated_link.hpp"
#include "host/machines/ebb/family.hpp"
#include "tests/support/conversation.hpp"
#include "tests/support/random.hpp"

namespace plotline::test {
namespace {

using namespace std::chrono_literals;

constexpr std::array firmwares{"2.5.3", "2.8.1", "3.0.3"};

/// Hands over one byte at a time, so that every reply is cut at every place.
class TricklingLink : public link::SimulatedLink {
public:
    using SimulatedLink::SimulatedLink;

    std::string receive(Time deadline) override {
        if (held_.empty()) held_ = SimulatedLink::receive(deadline);
        std::string byte = held_.substr(0, 1);
        held_.erase(0, 1);
        return byte;
    }

private:
    std::string held_;
};

struct Desk {
    explicit Desk(const std::string& firmware)
        : machine(load_machine("axidraw-v3", {"ebb.firmware=" + firmware})),
          board(machine, sim::make_ebb_controller),
          link(board) {}

    /// Connects with a user who asks for a stop after `delay`, and returns how it ends.
    std::string interrupt_after(Time delay) {
        struct Impatient : machines::RequestsOnly {
            Request request() override {
                return link->now() < at ? Request::proceed : Request::pause;
            }
            Link* link = nullptr;
            Time at{};
        } user;
        user.link = &link;
        user.at = link.now() + delay;
        try {
            (void)machines::ebb::make_driver(link, machine)->connect(user);
        } catch (const Interrupted& stop) {
            CHECK(link.now() - user.at <= 500ms);
            return stop.what();
        }
        return "connected";
    }

    Machine machine;
    sim::Simulator board;
    TricklingLink link;
};

TEST_CASE("manual commands from one host after another end at home, however replies are cut") {
    for (const char* firmware : firmwares) {
        INFO(std::string(firmware));
        Desk desk(firmware);
        Random random(14);
        for (int host = 0; host <= 40; ++host) {
            const auto driver = machines::ebb::make_driver(desk.link, desk.machine);
            REQUIRE(driver->connect(machines::unobserved()).position_valid == (host > 0));
            driver->wake();
            const Point offset = host < 40 ? random.point({{0, -20}, {20, 0}}) : Point{};
            REQUIRE(driver->travel_to(desk.machine.travel.origin + offset, machines::unobserved()));
            REQUIRE(distance(desk.board.carriage().position(), Point{offset.x, -offset.y}) < 0.02);
            if (random.integer(0, 1) == 1) driver->lower_pen();
        }
    }
}

TEST_CASE("stopping while connecting ends another program's long move, and lifts the pen") {
    for (const char* firmware : firmwares) {
        INFO(std::string(firmware));
        Desk desk(firmware);
        converse(desk.board, "SC,5,15248\rSP,0,500\r");
        REQUIRE(desk.board.carriage().pen_down());
        desk.board.send("SM,10000,8000,8000\rSM,10000,8000,8000\r");
        CHECK(desk.interrupt_after(1s) == "stopped");
        const Point stopped_at = desk.board.carriage().position();
        desk.board.settle();
        CHECK(desk.board.carriage().position() == stopped_at);
        CHECK_FALSE(desk.board.carriage().pen_down());
    }
}

TEST_CASE("stopping while connecting lets a killed plot's last moves run out") {
    for (const char* firmware : firmwares) {
        INFO(std::string(firmware));
        Desk desk(firmware);
        desk.board.send("SM,50,80,80\rSM,50,80,80\rSM,50,80,80\r");
        CHECK(desk.interrupt_after(0s) == "stopped");
        CHECK(distance(desk.board.carriage().position(), Point{3, 0}) < 0.001);
    }
}

TEST_CASE("a board that cannot hear a stop is named at once") {
    Desk desk("2.8.1");
    desk.board.send("SM,5000,80,80\rSM,5000,80,80\rSM,5000,80,80\r");
    CHECK(desk.interrupt_after(100ms) == "stopped, but the plotter has not answered");
}

}  // namespace
}  // namespace plotline::test
