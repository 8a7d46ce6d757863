// What lies between the motors and the tip of the pen: belts with play in them, rails that may be
// out of square, and a holder that may be off to one side.
#pragma once

#include <array>

#include "common/machine/machine.hpp"
#include "firmware-sim/rig/faults.hpp"

namespace plotline::sim {

/// Motor positions are millimetres along the machine's own axes, as its controller counts them.
class Linkage {
public:
    /// It starts at zero, having last moved towards the nearer end of each axis.
    Linkage(const Travel& travel, const BuildFaults& faults);

    /// The motors go there, neither of them reversing on the way. Returns `pen()`.
    Point follow(Point motors);

    /// The shares of a straight move, in order, at which each axis has used up its play.
    [[nodiscard]] std::array<double, 2> play_ends(Point from, Point to) const;

    /// Another pen has its tip so much further across and along the bed.
    void shift_pen(Point way) { to_bed_ = Affine::translation(way) * to_bed_; }

    /// On the bed.
    [[nodiscard]] Point pen() const { return to_bed_(slides_); }
    [[nodiscard]] Point motors_for(Point pen) const { return to_bed_.inverse()(pen); }

private:
    Affine to_bed_;
    Box play_;      ///< How far the motors can be from the slides that they drive.
    Point slides_;  ///< In the motors' own measure.
};

}  // namespace plotline::sim
