// The few things that are saved outside a setup: speed, pen heights and the pen set. These take
// numbers, a colour and a pen's name, so that no caller can have a command written to a file.
#pragma once

#include <optional>
#include <string>

#include "common/machine/machine.hpp"
#include "host/model/plot.hpp"

namespace plotline::setup {

/// A setting as a slider would offer it. Every value in the range leaves the profile possible.
struct Dial {
    double value = 0;
    double lowest = 0;
    double highest = 0;
    double step = 0;  ///< Added to a height, it raises the pen. It may be negative.
    std::string unit;
};

struct Dials {
    Dial speed;
    std::optional<Dial> pen_up, pen_down;  ///< Nothing for a pen that is only ever up or down.
};

[[nodiscard]] Dials dials_of(const Machine& machine);

struct Tuning {
    std::optional<double> speed, pen_up, pen_down;
};

/// A built-in profile gets one of the user's own over it, of the same name. Throws InputError, and
/// saves nothing, if the profile would be impossible.
void save_tuning(const std::string& machine, const Tuning& tuning);

/// These edit config.toml, where all else stays as it is. They throw UsageError or InputError.
void add_to_pen_set(const Pen& pen);
void remove_from_pen_set(const std::string& name);

}  // namespace plotline::setup
