// What moves cost in seconds: a model that ranks alternatives, whatever the machine's family.
#pragma once

#include <span>

#include "common/geometry/segment.hpp"
#include "common/machine/machine.hpp"

namespace plotline::route {

struct Costs {
    Motion motion;
    double pen_cycle = 0;
    double command = 0;  ///< What one more segment is worth. It settles near ties.
    double short_hop = 0;
    double long_hop_extra = 0;  ///< For lifting higher, over more than `short_hop`.

    /// Travel from rest to rest. A short hop never reaches full speed.
    [[nodiscard]] double hop(double length) const {
        const auto [speed, acceleration] = motion.travel;
        const double travel = length * acceleration < speed * speed
                                  ? 2 * std::sqrt(length / acceleration)
                                  : length / speed + speed / acceleration;
        return length > short_hop ? travel + long_hop_extra : travel;
    }

    /// What is lost by slowing down between two unit headings.
    [[nodiscard]] double corner(Point before, Point after) const;

    /// What is lost by ending a stroke and starting another `length` away.
    [[nodiscard]] double lift(double length) const {
        return pen_cycle + motion.draw.speed / motion.draw.acceleration + hop(length);
    }
};

/// Times a stroke from rest to rest: ramps, junction deviation, and the centripetal limit.
class StrokeTimer {
public:
    explicit StrokeTimer(const Motion& motion) : motion_(motion) {}

    void add(const Segment& segment);
    void add(std::span<const Segment> segments);

    /// The seconds that all added since the last call takes.
    [[nodiscard]] double take();

private:
    /// Speeds are squared.
    struct Move {
        double length, top_speed, entry_speed;
    };

    void add_line(Point from, Point to);
    void add_move(double length, double top_speed, double chord, Point leaving, Point arriving);

    Motion motion_;
    std::vector<Move> moves_;
    std::vector<Point> flattened_;
    Point heading_;
    double chord_ = 0;
};

/// What routing may do to the strokes of one pen.
struct Rules {
    Costs costs;
    double tolerance = 0;   ///< How far ink may move in all.
    double same_line = 0;   ///< Lines this close are one line drawn twice.
    double same_point = 0;  ///< Ends this close meet.
    double gap = 0;         ///< The pen may stay down across this much.
    bool keep_direction = false;
    Box limit;  ///< Nothing may leave this.
};

}  // namespace plotline::route
