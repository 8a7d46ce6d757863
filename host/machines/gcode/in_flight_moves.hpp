// The lines that have been sent but may not have been drawn. An answer means only that a line is
// queued. A line counts as drawn once a later one that waits for the machine has been answered,
// more moves have been queued behind it than the firmware holds, or the carriage was seen there.
#pragma once

#include <deque>

#include "host/machines/gcode/command_source.hpp"

namespace plotline::machines::gcode {

class InFlightMoves {
public:
    /// What the controller's planner is like.
    struct Queue {
        std::size_t blocks = 0;     ///< It never holds more moves than this.
        double shortest_block = 0;  ///< A shorter move may not take a place.
        double precision = 0;       ///< How far from its path it may say that it is.
    };

    InFlightMoves(Queue queue, Point here, PlotPosition from)
        : queue_(queue), end_(here), drawn_(from) {}

    /// One line of a command. It `waits` if it is answered only once the machine has stopped.
    void add(const Command& command, bool is_last_line, bool waits);

    /// This many lines have been answered in all.
    void answered(std::size_t lines);

    /// Takes the earliest place on the way that fits, so a crossing never counts too much as drawn.
    /// One report may be damaged, so only the lesser of the last two counts. Returns false if the
    /// carriage is nowhere near its way. Unless the line is `noisy`, the search begins at the last
    /// report, so that the end of a small loop is not taken for its start.
    bool seen_at(Point position, bool noisy);

    [[nodiscard]] PlotPosition drawn() const { return drawn_; }

    /// Where the last line ends.
    [[nodiscard]] Point end() const { return end_; }

private:
    struct Leg {
        Point from;
        Move move;
        PlotPosition before, after;
        double ink;
        bool waits;
        bool takes_block;
        bool queued = false;
    };

    /// A share of the leg with this number.
    using Place = std::pair<std::size_t, double>;

    /// The earliest place from `start` on that is within `radius` of `position`.
    [[nodiscard]] std::optional<Place> find(Point position, Place start, double radius) const;
    void pass_first_leg();
    void reach(Place place);

    Queue queue_;
    std::deque<Leg> legs_;
    Place first_{0, 0};  ///< How far the carriage is known to have come.
    std::size_t answered_ = 0;
    std::size_t blocks_answered_ = 0;  ///< Among `legs_`.
    std::optional<Place> last_seen_;
    Point end_;
    PlotPosition drawn_;
};

}  // namespace plotline::machines::gcode
