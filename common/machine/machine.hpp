// A machine profile: all that plotline knows about one plotter. Millimetres and seconds.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/geometry/affine.hpp"
#include "common/machine/ebb_settings.hpp"
#include "common/machine/gcode_settings.hpp"
#include "common/machine/hpgl_settings.hpp"
#include "common/machine/paper_feed.hpp"
#include "common/machine/routines.hpp"
#include "common/machine/step_settings.hpp"

namespace plotline {

/// The protocol that the controller speaks.
enum class Family { step, grbl, marlin, ebb, hpgl };

/// Where a sheet of any size lies: its `anchor`, in shares of its size, is `at` a point of the bed.
struct SheetPlace {
    Point at;
    Point anchor;

    [[nodiscard]] Box box(Point size) const {
        const Point corner = at - Point{size.x * anchor.x, size.y * anchor.y};
        return {corner, corner + size};
    }
};

/// A drag knife in the pen's place.
struct Knife {
    /// When a small cut in the waste brings round a blade that may point anywhere.
    enum class Precut { off, resume, always };

    double offset = 0;   ///< By which the blade's tip trails the axis of its holder.
    double overcut = 0;  ///< How far a closed cut goes on past its start.
    Precut precut = Precut::resume;

    [[nodiscard]] bool fitted() const { return offset > 0 || overcut > 0; }
};

/// What the carriage can reach (the "bed"), and how the machine's own axes lie on it.
struct Travel {
    Point size;
    Point origin;        ///< Where the machine counts zero.
    Point x_axis{1, 0};  ///< The direction on the bed in which the machine's X grows.
    Point y_axis{0, 1};
    bool homing = false;  ///< The machine can find its origin by itself.

    std::optional<SheetPlace> sheet;  ///< If not at the origin.

    // Why the pen is not quite where the machine counts its carriage to be. Drivers and writers
    // know nothing of these: they are given a plot that has been corrected.
    Point pen_offset;   ///< From the carriage, on the bed.
    Point scale{1, 1};  ///< How far each of the machine's own axes goes when sent 1 mm.
    double skew = 0;    ///< Degrees by which a move up the bed leans to the right.
    Point backlash;     ///< The play in each of the machine's own axes.
    Knife knife;

    [[nodiscard]] Box bed() const { return {{0, 0}, size}; }

    /// From bed coordinates to the machine's own, both in millimetres.
    [[nodiscard]] Affine to_device() const {
        return Affine{x_axis.x, y_axis.x, x_axis.y, y_axis.y, 0, 0} * Affine::translation(-origin);
    }
    [[nodiscard]] Affine to_bed() const { return to_device().inverse(); }

    /// From the carriage to the pen, both on the bed, when the last move was towards the origin.
    [[nodiscard]] Affine to_pen() const;

    /// How much further the carriage must go, on the bed, when it moves away from the origin.
    [[nodiscard]] Point take_up() const;

    /// The part of the bed over which the pen's holder can go.
    [[nodiscard]] Box holder_reach() const;

    /// The part of the bed on which the pen can draw. A knife's holder swings out beyond its cut.
    [[nodiscard]] Box reach() const { return holder_reach().grown(-knife.offset); }

    /// By default a sheet starts where the origin is, or is centred on an origin in the middle.
    [[nodiscard]] SheetPlace sheet_place() const;

    /// Across and along the bed, +1 or -1: the way from the origin to the further edge.
    [[nodiscard]] Point inwards() const {
        return {origin.x > size.x / 2 ? -1.0 : 1.0, origin.y > size.y / 2 ? -1.0 : 1.0};
    }
};

/// Where the carriage waits, measured on the bed from the origin. With no place, it stays where
/// the ink ends.
struct Parking {
    std::optional<Point> end = Point{};
    std::optional<Point> pen_change = Point{};  ///< Also for refills and "!" layers.
    std::optional<double> height;               ///< Of the pen, if not `pen.up`.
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

    bool inverted = false;  ///< Its heights run the other way than is usual, and are meant to.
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
    bool dtr = true;                   ///< False for a board that DTR holds in reset.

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
    Parking park;
    Changer changer;
    Brush brush;
    PaperSettings paper;

    /// On the bed. Nothing if the carriage stays where it is.
    [[nodiscard]] std::optional<Point> park_at_end() const {
        return park.end ? std::optional(travel.origin + *park.end) : std::nullopt;
    }
    [[nodiscard]] std::optional<Point> park_for_pen() const {
        return park.pen_change ? std::optional(travel.origin + *park.pen_change) : std::nullopt;
    }

    [[nodiscard]] bool speaks_gcode() const {
        return family == Family::grbl || family == Family::marlin;
    }
};

}  // namespace plotline
