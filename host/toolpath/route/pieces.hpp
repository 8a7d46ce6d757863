// Strokes taken apart into their segments, to be put together again in a better way.
#pragma once

#include <vector>

#include "common/geometry/path.hpp"
#include "host/toolpath/route/index.hpp"

namespace plotline::route {

struct Piece {
    Point from, to;
    Index curve = none;        ///< Where its shape is kept, unless it is a line.
    float error = 0;           ///< How far the given ink that it stands for may lie from it.
    bool doubled = false;      ///< Other pieces draw this ink, so this one is not to be drawn.
    bool closes_loop = false;  ///< It was the last of a closed stroke.

    [[nodiscard]] bool is_line() const { return curve == none; }
    [[nodiscard]] bool is_dot() const { return is_line() && from == to; }
};

/// A straight stand-in for part of a piece.
struct Chord {
    Line line;
    double first, last;  ///< The piece's parameters at its ends.
    Index piece;

    [[nodiscard]] double parameter_near(Point point) const {
        return std::lerp(first, last, closest_share(line, point));
    }
};

/// A line takes little more than half the memory of a Segment here.
class Pieces {
public:
    /// Runs of lines shorter than `shortest` are merged, and straight Béziers become lines.
    Pieces(std::vector<Path> strokes, double shortest);

    [[nodiscard]] Index size() const { return count_of(pieces_); }
    [[nodiscard]] bool has_curves() const { return !curves_.empty(); }
    [[nodiscard]] Piece& operator[](Index piece) { return pieces_[piece]; }
    [[nodiscard]] const Piece& operator[](Index piece) const { return pieces_[piece]; }

    [[nodiscard]] Segment segment(Index piece) const;
    [[nodiscard]] double length(Index piece) const;
    [[nodiscard]] double doubled_length() const;

    [[nodiscard]] Point position(End end) const {
        return is_start(end) ? pieces_[owner(end)].from : pieces_[owner(end)].to;
    }

    /// The unit direction in which a pen leaves this end to draw the piece.
    [[nodiscard]] Point heading(End end) const;

    /// The chords keep within `flatness` of the piece, as it was before the first visit.
    template <typename Visit>
    void for_each_chord(Index piece, double flatness, Visit visit) const {
        const Segment curve = segment(piece);
        const int count = chord_count(curve, flatness);
        Line line{{}, start(curve)};
        for (int i = 0; i < count; ++i) {
            const double last = (i + 1.0) / count;
            line = {line.to, point_at(curve, last)};
            visit(Chord{line, 1.0 * i / count, last, piece});
        }
    }

    Index add(const Segment& segment, float error);
    void reshape(Index piece, const Segment& segment);

private:
    void add_stroke(const Path& stroke, double shortest);

    std::vector<Piece> pieces_;
    std::vector<Segment> curves_;
};

/// The parameter, near `guess`, at which the segment comes closest to `point`.
[[nodiscard]] double closest_parameter(const Segment& segment, Point point, double guess);

}  // namespace plotline::route
