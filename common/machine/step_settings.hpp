// The [step] section of a profile.
#pragma once

namespace plotline {

class Settings;
struct Machine;

/// What the board's pins are joined to.
enum class Wiring {
    step_dir,  ///< Two stepper drivers and a servo.
    calcomp,   ///< The six pulse inputs of a drum plotter.
};

struct StepSettings {
    Wiring wiring = Wiring::step_dir;
    bool invert_x = false;  ///< The motor on the board's X output turns the other way.
    bool invert_y = false;
    int pulse_us = 2;
};

/// Reads the section into `machine`, whose common sections are already read, and checks them
/// against what the family can do.
void read_step_settings(Settings& settings, Machine& machine);

}  // namespace plotline
