// A machine profile: all that plotline knows about one plotter. Millimetres and seconds.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/geometry/affine.hpp"
#include "common/machine/ebb_settings.hpp"
#include "common/machine/gcode_settings.hpp"
#include "common/machine/hpgl_settings.hpp"
#include "common/machine/step_settings.hpp"

namespace plotline {

/// The protocol that the controller speaks.
enum class Family { step, grbl, marlin, ebb, hpgl };

/// What the carriage can reach (the "bed"), and how the machine's own axes lie on it.
struct Travel {
    Point size;
    Point origin;  ///< The corner where the machine counts zero, and where the sheet's corner lies.
    Point x_axis{1, 0};  ///< The direction on the bed in which the machine's X grows.
    Point y_axis{0, 1};
    bool homing = false;  ///< The machine can find its origin by itself.

    [[nodiscard]] Box bed() const { return {{0, 0}, size}; }

    /// From bed coordinates to the machine's own, both in millimetres.
    [[nodiscard]] Affine to_device() const {
        return Affine{x_axis.x, y_axis.x, x_axis.y, y_axis.y, 0, 0} * Affine::translation(-origin);
    }
    [[nodiscard]] Affine to_bed() const { return to_device().inverse(); }
};

struct Limits {
    double speed = 0;         ///< mm/s along the path.
    double acceleration = 0;  ///< mm/s².
};

struct Motion {
    Limits draw{50, 1000};
    Limits travel{150, 1000};
    double junction_deviation = 0.02;  ///< Larger takes corners faster, as GRBL's $11 does.
};

enum class Kinematics { cartesian, corexy };

struct Motors {
    Kinematics kinematics = Kinematics::cartesian;
    Point steps_per_mm{80, 80};     ///< Along the machine's own X and Y.
    double max_step_rate = 30'000;  ///< For each motor, in steps a second.
};

struct PenLift {
    double up = 0;  ///< Heights in the family's own unit: Z, an S word, an angle, a percentage.
    double down = 0;
    double up_delay = 0;  ///< From the command until the carriage may move.
    double down_delay = 0;
    double overlap = 0;  ///< The share of `up_delay`, from 0 to 1, that may be spent travelling.
    int slots = 1;       ///< More than one: the machine changes pens by itself.

    /// The height from which the pen is surely off the paper. Without it, every lift is full.
    std::optional<double> clear;
    double short_hop = 10;  ///< The longest hop, in mm, that lifts only to `clear`.
};

/// What is true of a simulated machine, whatever the rest of its profile believes.
struct SimulatorSettings {
    std::optional<double> pen_contact;  ///< The height below which its pen touches the paper.
};

enum class FlowControl { none, software, hardware };

struct Serial {
    int baud = 115'200;
    FlowControl flow = FlowControl::none;
    std::vector<std::string> usb_ids;  ///< As "2341:0043": ports that may be this machine.

    /// With its start and stop bits.
    [[nodiscard]] double byte_seconds() const { return 10.0 / baud; }
};

struct Machine {
    std::string name;
    std::string description;
    Family family = Family::step;

    Travel travel;
    Motion motion;
    Motors motors;
    PenLift pen;
    Serial serial;

    // Only the family's own section is read.
    StepSettings step;
    GcodeSettings gcode;
    EbbSettings ebb;
    HpglSettings hpgl;

    /// The whole profile, with its bases and changes applied. Stored jobs keep this.
    std::string toml;

    SimulatorSettings simulator;

    [[nodiscard]] bool speaks_gcode() const {
        return family == Family::grbl || family == Family::marlin;
    }
};

}  // namespace plotline
