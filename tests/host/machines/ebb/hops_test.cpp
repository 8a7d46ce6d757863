#include <doctest/doctest.h>

#include "tests/host/machines/ebb/pairings.hpp"
#include "tests/support/servo_hops.hpp"

namespace plotline::test {
namespace {

/// The paper is only just below `pen.clear`.
Pairing hopping(const char* firmware) {
    return ebb_pairing("axidraw-v3", {"pen.clear=42", "simulator.pen_contact=41.5",
                                      std::string("ebb.firmware=") + firmware});
}

Pairing hopping_nextdraw() {
    return ebb_pairing("nextdraw-8511", {"pen.clear=48", "simulator.pen_contact=47.5"});
}

TEST_CASE("hops of every length neither drag nor stall an EBB, and take the time foretold") {
    const Plot plot = row_with_gaps({0.001, 0.05, 1, 4, 9.9, 10.1, 11, 14, 20, 33, 120}, 200);
    for (const Pairing& pairing :
         {hopping("2.4.4"), hopping("2.5.3"), hopping("2.8.1"), hopping_nextdraw()}) {
        INFO(to_string(pairing.machine.ebb.firmware));
        check_plain_plot(pairing, plot, machines::ebb::estimate(plot, pairing.machine).total);
    }
}

TEST_CASE("an EBB's pen is fully up wherever the paper may not be flat, and low elsewhere") {
    check_hop_heights(hopping("2.5.3"));
    check_hop_heights(hopping("2.8.1"));
    check_hop_heights(hopping_nextdraw());
    check_hop_heights(ebb_pairing("axidraw-v3", {"pen.clear=33", "pen.short_hop=3"}));
}

TEST_CASE("low hops take a quarter off an AxiDraw's stipple") {
    const Plot plot = row_with_gaps(std::vector(60, 1.5), 215);
    CHECK(machines::ebb::estimate(plot, hopping("2.8.1").machine).total <
          0.78 * machines::ebb::estimate(plot, load_machine("axidraw-v3")).total);
}

TEST_CASE("a pause in the middle of a low hop lifts an EBB's pen fully") {
    const Plot plot = row_with_gaps({4, 4, 20}, 215);
    for (Time at{}; at < std::chrono::seconds(1); at += std::chrono::milliseconds(25)) {
        Trial trial(with_paper_at(0.97, hopping("2.8.1")), plot);
        REQUIRE(trial.attempt({Request::pause, at}) == Ending::finished);
        REQUIRE(trial.waits.size() == 1);  // At which the trial checks that the pen is off.
    }
}

}  // namespace
}  // namespace plotline::test
