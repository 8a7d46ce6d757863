// Gathers a run of points into one straight line, for as long as that is true to them.
#pragma once

#include "common/geometry/point.hpp"

namespace plotline::sim {

/// Each point narrows the wedge of directions that the chord may still take, so a run of any
/// length needs no memory.
class Chord {
public:
    Chord(Point from, double slack) : from_(from), to_(from), slack_(slack) {}

    /// Refuses, and stays as it was, if an earlier point would be further than `slack` off.
    bool extend_to(Point point);

    [[nodiscard]] Point to() const { return to_; }
    [[nodiscard]] double length() const { return length_; }

private:
    Point from_, to_;
    double slack_;
    double length_ = 0;
    bool narrowed_ = false;
    Point left_edge_, right_edge_;
};

}  // namespace plotline::sim
