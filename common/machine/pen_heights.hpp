// A machine whose pen has other heights or speeds for a while.
#pragma once

#include <string>
#include <vector>

#include "common/machine/machine.hpp"
#include "common/machine/settings.hpp"

namespace plotline {

/// False for a pen that is only ever up or down.
[[nodiscard]] bool has_pen_heights(const Machine& machine);
[[nodiscard]] bool reaches_any_height(const Machine& machine);
[[nodiscard]] bool has_axidraw_heights(const Machine& machine);
[[nodiscard]] Range heights_of(const Machine& machine);

[[nodiscard]] bool moves_pen(const Routine::Step& step);

/// Where such a step leaves the pen: 0 is `pen.down`, and 1 is `pen.up`.
[[nodiscard]] double share_of_lift(const Routine::Step& step, const PenLift& pen);

/// The machine that travels with its pen where such a step has left it.
[[nodiscard]] Machine carrying_pen_at(const Routine::Step& step, const Machine& machine);

/// With a pen's own settings, each "KEY=VALUE". The heights that the profile has between down and
/// up follow them. Throws as `parse_machine` does.
[[nodiscard]] Machine with_pen_settings(const Machine& machine, std::vector<std::string> settings);

}  // namespace plotline
