#include "host/route/strokes.hpp"

#include "host/route/simplify.hpp"

namespace plotline::route {
namespace {

class StrokeBuilder {
public:
    explicit StrokeBuilder(const Network& network)
        : network_(network),
          rules_(network.rules()),
          simplifier_(rules_),
          drawn_(network.pieces().size()) {}

    [[nodiscard]] bool is_left(End end) const {
        return network_.is_drawn(end) && !drawn_[owner(end)];
    }

    Path follow(End first) {
        const Pieces& pieces = network_.pieces();
        segments_.clear();
        errors_.clear();
        here_ = pieces.position(first);
        End end = first;
        do {
            const Index piece = owner(end);
            drawn_[piece] = true;
            const Segment segment = pieces.segment(piece);
            draw(is_start(end) ? segment : reversed(segment), pieces[piece].error);
            end = network_.mate(opposite(end));
        } while (end != none && end != first);
        if (end == first) reach(pieces.position(first));
        return segments_.empty() ? polyline({here_}) : simplifier_.simplified(segments_, errors_);
    }

private:
    void draw(Segment segment, float error) {
        const Point from = start(segment);
        if (from != here_ && move_end(segment, true, here_)) {
            error += static_cast<float>(distance(from, here_));
        } else {
            reach(from);
        }
        here_ = finish(segment);
        if (std::holds_alternative<Line>(segment) && start(segment) == here_) return;
        segments_.push_back(segment);
        errors_.push_back(error);
    }

    /// Brings the pen to `point`, by moving the last segment's end or else by a line.
    void reach(Point point) {
        if (point == here_) return;
        if (!segments_.empty() && move_end(segments_.back(), false, point)) {
            errors_.back() += static_cast<float>(distance(here_, point));
        } else {
            segments_.emplace_back(Line{here_, point});
            errors_.push_back(0);
        }
        here_ = point;
    }

    /// Ends that all but meet are made to: a line between them would be two needless corners.
    /// An arc's ends cannot move, as they must stay on its ellipse.
    bool move_end(Segment& segment, bool at_start, Point to) const {
        const Point from = at_start ? start(segment) : finish(segment);
        if (std::holds_alternative<Arc>(segment) || distance(from, to) > rules_.same_point)
            return false;
        Segment moved = segment;
        std::visit([&](auto& curve) { (at_start ? curve.from : curve.to) = to; }, moved);
        if (!rules_.limit.contains(bounds(moved))) return false;
        segment = moved;
        return true;
    }

    const Network& network_;
    const Rules& rules_;
    Simplifier simplifier_;
    std::vector<bool> drawn_;
    std::vector<Segment> segments_;
    std::vector<float> errors_;
    Point here_;
};

}  // namespace

std::vector<Path> strokes_of(const Network& network) {
    StrokeBuilder builder(network);
    std::vector<Path> strokes;
    const auto follow_from = [&](auto is_first) {
        for (End end = 0; end < network.end_count(); ++end) {
            if (is_first(end) && builder.is_left(end)) strokes.push_back(builder.follow(end));
        }
    };
    // Trails keep their direction where they can. What is left after the open ones is closed.
    follow_from([&](End end) { return network.mate(end) == none && is_start(end); });
    follow_from([&](End end) { return network.mate(end) == none; });
    follow_from(is_start);
    return strokes;
}

}  // namespace plotline::route
