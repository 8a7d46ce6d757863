#include "host/toolpath/route/joining.hpp"

#include "common/base/parallel.hpp"
#include "host/toolpath/route/simplify.hpp"

namespace plotline::route {
namespace {

class StrokeBuilder {
public:
    explicit StrokeBuilder(const Network& network)
        : network_(network), rules_(network.rules()), simplifier_(rules_) {}

    Path follow(End first) {
        const Pieces& pieces = network_.pieces();
        segments_.clear();
        errors_.clear();
        here_ = pieces.position(first);
        End end = first;
        do {
            const Index piece = owner(end);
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
        if (std::holds_alternative<Arc>(segment) || distance(from, to) > rules_.same_point) {
            return false;
        }
        Segment moved = segment;
        std::visit([&](auto& curve) { (at_start ? curve.from : curve.to) = to; }, moved);
        if (!lies_within(moved, rules_.limit)) return false;
        segment = moved;
        return true;
    }

    const Network& network_;
    const Rules& rules_;
    Simplifier simplifier_;
    std::vector<Segment> segments_;
    std::vector<float> errors_;
    Point here_;
};

/// The end at which each trail begins. Trails keep their direction where they can.
std::vector<End> first_ends(const Network& network) {
    std::vector<End> firsts;
    std::vector<bool> passed(network.pieces().size());
    const auto begin_at = [&](auto is_first) {
        for (End first = 0; first < network.end_count(); ++first) {
            if (!is_first(first) || passed[owner(first)] || !network.is_drawn(first)) continue;
            firsts.push_back(first);
            for (End end = first; end != none && !passed[owner(end)];
                 end = network.mate(opposite(end))) {
                passed[owner(end)] = true;
            }
        }
    };
    begin_at([&](End end) { return network.mate(end) == none && is_start(end); });
    begin_at([&](End end) { return network.mate(end) == none; });
    begin_at(is_start);  // Those that are left are closed.
    return firsts;
}

}  // namespace

std::vector<Path> strokes_of(const Network& network) {
    constexpr std::size_t strokes_at_a_time = 32;
    const std::vector<End> firsts = first_ends(network);
    std::vector<Path> strokes(firsts.size());
    in_parallel(firsts.size(), strokes_at_a_time, [&](std::size_t first, std::size_t last) {
        StrokeBuilder builder(network);
        for (std::size_t i = first; i < last; ++i) strokes[i] = builder.follow(firsts[i]);
    });
    return strokes;
}

}  // namespace plotline::route
