// The steps of a setup. Each shows something, asks about it and changes the draft, and ends with
// the pen up. Each returns false if there is nothing in it for this machine.
#pragma once

#include "host/pipeline/setup/bench.hpp"
#include "host/pipeline/setup/search.hpp"

namespace plotline::setup {

// pen_steps.cpp
bool find_lift(Bench& bench);
bool find_heights(Bench& bench);

// axes_step.cpp
bool find_axes(Bench& bench);

/// The keys that make up for axes which go `gain` times as far as they should. The pair is for
/// across and along the bed.
[[nodiscard]] Assignment scale_key(const Bench& bench, Point gain);

/// From a pair for across and along the bed to one for the machine's own X and Y, or back.
[[nodiscard]] inline Point by_own_axes(const Travel& travel, Point pair) {
    return travel.x_axis.x != 0 ? pair : Point{pair.y, pair.x};
}

// test_step.cpp
bool draw_and_measure(Bench& bench);

// course.cpp
/// `set_up`, with whatever stands for the port.
SetupResult run(const SetupOptions& options, Interview& interview, const OpenLink& open);

}  // namespace plotline::setup
