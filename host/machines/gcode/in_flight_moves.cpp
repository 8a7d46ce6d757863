#include "host/machines/gcode/in_flight_moves.hpp"

#include <numbers>
#include <utility>

namespace plotline::machines::gcode {
namespace {

constexpr double off_path = 0.5;  // mm

struct Nearest {
    double share, distance;
};

/// On the part of a move from `least` to its end.
Nearest nearest_on(Point from, const Move& move, double least, Point position) {
    if (move.angle == 0) {
        const Point along = move.to - from;
        const double squared = dot(along, along);
        const double share = squared > 0 ? dot(position - from, along) / squared : 0;
        const double held = std::clamp(share, least, 1.0);
        return {held, distance(position, lerp(from, move.to, held))};
    }
    const Point ray = from - move.centre;
    const auto at = [&](double share) {
        const double angle = move.angle * share;
        const Point point = ray * std::cos(angle) + perpendicular(ray) * std::sin(angle);
        return Nearest{share, distance(position, move.centre + point)};
    };
    // Measured from the middle of what is left, so that the nearer end wins outside it.
    const Point seen = position - move.centre;
    const double middle = move.angle * (least + 1) / 2;
    const double beyond =
        std::remainder(std::atan2(cross(ray, seen), dot(ray, seen)) - middle, 2 * std::numbers::pi);
    return at(std::clamp((middle + beyond) / move.angle, least, 1.0));
}

}  // namespace

void InFlightMoves::add(const Command& command, bool is_last_line, bool waits) {
    const Point step = command.move.to - command.from;
    legs_.push_back({command.from, command.move, command.before,
                     is_last_line ? command.after : command.before, command.ink, waits,
                     std::max(std::abs(step.x), std::abs(step.y)) >= queue_.shortest_block});
    end_ = command.move.to;
}

void InFlightMoves::answered(std::size_t lines) {
    for (; answered_ < lines; ++answered_) {
        if (answered_ < first_.first) continue;
        Leg& leg = legs_[answered_ - first_.first];
        leg.queued = leg.takes_block;
        blocks_answered_ += leg.queued ? 1 : 0;
        const std::size_t surely_done = leg.waits ? answered_ + 1 : 0;
        while (first_.first < surely_done) pass_first_leg();
        while (blocks_answered_ > queue_.blocks) pass_first_leg();
    }
}

void InFlightMoves::pass_first_leg() {
    blocks_answered_ -= legs_.front().queued ? 1 : 0;
    drawn_ = std::max(drawn_, legs_.front().after);
    legs_.pop_front();
    first_ = {first_.first + 1, 0};
}

std::optional<InFlightMoves::Place> InFlightMoves::find(Point position, Place start,
                                                        double radius) const {
    for (std::size_t number = start.first; number < first_.first + legs_.size(); ++number) {
        const Leg& leg = legs_[number - first_.first];
        const Nearest nearest =
            nearest_on(leg.from, leg.move, number == start.first ? start.second : 0, position);
        if (nearest.distance <= radius) return Place{number, nearest.share};
    }
    return std::nullopt;
}

bool InFlightMoves::seen_at(Point position, bool noisy) {
    std::optional<Place> place;
    if (!noisy && last_seen_ > first_) place = find(position, *last_seen_, queue_.precision);
    if (!place) place = find(position, first_, queue_.precision);
    if (!place) {
        const double radius = queue_.precision + off_path;
        return distance(position, end_) < radius || find(position, first_, radius);
    }
    if (const auto earlier = std::exchange(last_seen_, place)) reach(std::min(*earlier, *place));
    return true;
}

void InFlightMoves::reach(Place place) {
    if (place < first_) return;
    while (first_.first < place.first) pass_first_leg();
    first_ = place;
    const Leg& leg = legs_.front();
    const bool at_end = leg.ink > 0 && (1 - place.second) * leg.ink <= queue_.precision;
    const PlotPosition within{leg.before.stroke, leg.before.along + place.second * leg.ink};
    drawn_ = std::max(drawn_, at_end && leg.after.stroke > leg.before.stroke ? leg.after : within);
}

}  // namespace plotline::machines::gcode
