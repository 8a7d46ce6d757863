// Low hops on a servo whose moves plotline plans itself.
#pragma once

#include <doctest/doctest.h>

#include <cmath>
#include <vector>

#include "common/base/text.hpp"
#include "host/link/simulated_link.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/trial.hpp"

namespace plotline::test {

/// Dashes and dots in a row, with these gaps between them.
inline Plot row_with_gaps(const std::vector<double>& gaps, double y) {
    Plot plot{{{0, 0}, {297, 210}}, white, {{{"black", black}}}};
    std::vector<Path>& strokes = plot.passes[0].strokes;
    strokes.push_back(polyline({{2, y}, {3, y}}));
    for (const double gap : gaps) {
        const Point first = finish(strokes.back()) + Point{gap, 0};
        strokes.push_back(strokes.size() % 3 == 0 ? polyline({first})
                                                  : polyline({first, first + Point{1, 0}}));
    }
    return plot;
}

/// The same with the paper at this share of the lift.
inline Pairing with_paper_at(double share, Pairing pairing) {
    Machine& machine = pairing.machine;
    machine.simulator.pen_contact = std::lerp(machine.pen.down, machine.pen.up, share);
    return pairing;
}

/// Paper that almost reaches `pen.up` shows, as ink, wherever the pen is not fully up.
inline void check_hop_heights(const Pairing& pairing) {
    const double reach = pairing.machine.pen.short_hop / 2;
    const Plot plot = row_with_gaps({1.9 * reach, 2.1 * reach, 3 * reach, 12 * reach}, 20);
    const std::vector<Path>& strokes = plot.passes[0].strokes;
    Trial trial(with_paper_at(0.97, pairing), plot);
    REQUIRE_MESSAGE(trial.attempt() == Ending::finished, trial.last_error);
    const std::vector<Path> low = link::ink_of(trial.simulator.carriage());
    REQUIRE(low.size() >= 2);
    CHECK(finish(low.front()).x >= start(strokes[1]).x);
    CHECK(start(low.back()).x < start(strokes.back()).x - reach / 10);

    std::vector<Path> flat_paper;
    for (const Path& stroke : strokes) {
        const Point margin{reach, 0};
        flat_paper.push_back(polyline({start(stroke) - margin, finish(stroke) + margin}));
    }
    CHECK(stray(low, flat_paper) <= pairing.accuracy);
    CHECK_SAYS(join(trial.simulator.carriage().report().breaches, "; "), "drag");
}

}  // namespace plotline::test
