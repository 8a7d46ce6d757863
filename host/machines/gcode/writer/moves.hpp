// Cuts strokes into the lines and circular arcs of G-code, clear of the arcs that firmware gets
// wrong: in 32-bit floats a full circle may vanish, and a tiny arc may become a full circle.
#pragma once

#include <vector>

#include "common/geometry/path.hpp"

namespace plotline::machines::gcode {

/// In the machine's own coordinates, rounded as they will be printed.
struct Move {
    Point to;
    Point centre;
    double angle = 0;  ///< Positive from X towards Y. Zero for a line.
    double along = 0;  ///< How far into the stroke the move ends.
};

/// To the thousandth of a millimetre.
[[nodiscard]] Point as_printed(Point point);

class Segmenter {
public:
    /// How Move::along is measured: on the moves themselves, or more slowly on the stroke.
    enum class Measure { moves, stroke };

    /// Moves stay within `tolerance` of the stroke. Without `arcs` they are all lines.
    Segmenter(const Affine& to_device, double tolerance, bool arcs,
              Measure measure = Measure::moves);

    /// A point of the bed, in the terms of a Move.
    [[nodiscard]] Point place(Point on_bed) const { return as_printed(to_device_(on_bed)); }

    /// The moves from place(start(stroke)): none for a dot. They last until the next call.
    [[nodiscard]] const std::vector<Move>& cut(const Path& stroke);

private:
    void add_curve(const Segment& curve);
    void add_line(Point to, double length);
    void add_arc(const Arc& arc);
    void add_chords(const Segment& curve);

    Affine to_device_;
    double tolerance_;
    bool arcs_;
    Measure measure_;

    Point here_;
    double along_ = 0;
    std::vector<Move> moves_;
    std::vector<Point> chord_ends_;
};

}  // namespace plotline::machines::gcode
