#include "host/machines/ebb/moves.hpp"

#include <algorithm>
#include <utility>

#include "common/geometry/segment.hpp"
#include "common/stepping/kinematics.hpp"

namespace plotline::machines::ebb {
namespace {

using motion::Piece;

// Seconds.
constexpr double shortest_ramped_move = 0.006;
constexpr double shortest_steady_move = 0.008;
constexpr double longest_move = 0.05;
constexpr double longest_stair = 0.02;  // Of a ramp that is made of steady moves.
constexpr double longest_crawl = 0.7;   // SM refuses less than 1.31 steps a second.

constexpr double corner_tolerance = 0.01;  // mm

}  // namespace

Moves::Moves(const Machine& machine, EbbVersion firmware)
    : to_motors_(stepping::to_motors(machine)),
      ramps_(has_ramps(firmware)),
      ticks_per_second_(ticks_per_second(firmware)),
      shortest_(ramps_ ? shortest_ramped_move : shortest_steady_move) {}

Point Moves::place() const {
    return to_motors_.inverse()(
        Point{static_cast<double>(position.first), static_cast<double>(position.second)});
}

void Moves::begin(const motion::Plan& plan) {
    plan_ = &plan;
    span_ = 0;
    pieces_.clear();
    braking_speed_.reset();
    cut_short_ = false;
    last_seconds_ = longest_move;
    time_owed_ = 0;
    load_piece();
    along_ = piece_ ? piece_->along : 0;
}

void Moves::load_piece() {
    piece_.reset();
    if (pieces_.empty() && span_ < plan_->spans.size() && !cut_short_) {
        motion::split(plan_->spans[span_++], plan_->acceleration, pieces_);
        std::reverse(pieces_.begin(), pieces_.end());
    }
    if (pieces_.empty() || cut_short_) return;
    piece_ = pieces_.back();
    pieces_.pop_back();
    if (!braking_speed_) return;
    piece_->entry = *std::exchange(braking_speed_, std::nullopt);
    brake();
}

void Moves::brake() {
    constexpr double negligible = 1e-6;  // mm
    if (!piece_ || braking_speed_) return;
    Piece& piece = *piece_;
    const double way = piece.entry * piece.entry / (2 * plan_->acceleration);
    braking_speed_ = std::sqrt(2 * plan_->acceleration * std::max(0.0, way - piece.length));
    piece.exit = *braking_speed_;
    if (way > piece.length - negligible && way > negligible) return;
    cut_short_ = true;
    piece.to = lerp(piece.from, piece.to, way / piece.length);
    piece.length = way;
    if (way <= negligible) piece_.reset();
}

/// Takes that much off the front of the piece in hand.
Piece Moves::take(double seconds) {
    Piece taken = *piece_;
    const double whole = taken.seconds();
    if (seconds >= whole) {
        load_piece();
    } else {
        taken.exit = std::lerp(taken.entry, taken.exit, seconds / whole);
        taken.length = (taken.entry + taken.exit) / 2 * seconds;
        taken.to = lerp(taken.from, taken.to, taken.length / piece_->length);
        *piece_ = {
            taken.to,   piece_->to,  taken.along + taken.length, piece_->length - taken.length,
            taken.exit, piece_->exit};
    }
    along_ = taken.along + taken.length;
    return taken;
}

bool Moves::passes_corners(Point from, Point to) const {
    return std::all_of(corners_.begin(), corners_.end(), [&](Point corner) {
        return distance(corner, Line{from, to}) <= corner_tolerance;
    });
}

/// A part of one long piece, or several short ones that lie nearly in line. Returns its time.
double Moves::take_stretch(double& entry, double& exit, Point& end) {
    const Point from = piece_->from;
    entry = piece_->entry;
    corners_.clear();
    double seconds = 0;
    while (piece_ && seconds < shortest_) {
        const double left = piece_->seconds();
        const double longest =
            ramps_ || piece_->entry == piece_->exit ? longest_move : longest_stair;
        double wanted = left / std::ceil(left / longest);
        if (seconds > 0) {
            wanted = left < 2 * shortest_ - seconds ? left : shortest_ - seconds;
            if (!passes_corners(from, lerp(piece_->from, piece_->to, wanted / left))) break;
        }
        const Piece taken = take(wanted);
        corners_.push_back(taken.to);
        exit = taken.exit;
        end = taken.to;
        seconds += wanted * (1 + 1e-12);
    }
    return seconds;
}

std::optional<Move> Moves::next() {
    for (double seconds = 0; piece_;) {
        double entry = 0;
        double exit = 0;
        Point end;
        seconds += take_stretch(entry, exit, end);
        end = to_motors_(end);
        Move move{position, {std::llround(end.x), std::llround(end.y)}};
        if (move.to == position) continue;
        if (ramps_ && entry + exit > 0) move.ramp = (exit - entry) / (exit + entry);
        move.ticks = ticks_for(seconds, move);
        move.seconds = static_cast<double>(move.ticks) / ticks_per_second_;
        move.along = along_;
        position = move.to;
        return move;
    }
    return std::nullopt;
}

std::int64_t Moves::ticks_for(double seconds, const Move& move) {
    // One move waits while another runs, so a short one does no harm after one that is not.
    seconds = std::clamp(seconds, std::max(0.0, 1.5 * shortest_ - last_seconds_), longest_crawl);
    const std::int64_t grain = ramps_ ? 1 : ticks_per_ms;
    const double grains_per_second = ticks_per_second_ / static_cast<double>(grain);
    const Steps steps = move.to - move.from;
    const auto most_steps =
        static_cast<double>(std::max(std::abs(steps.first), std::abs(steps.second)));
    // A motor makes less than one step in a tick.
    const auto fewest =
        static_cast<std::int64_t>(most_steps * (1 + std::abs(move.ramp))) / grain + 1;
    const std::int64_t grains = std::llround((seconds + time_owed_) * grains_per_second);
    time_owed_ += seconds - static_cast<double>(grains) / grains_per_second;
    last_seconds_ = seconds;
    return std::max(grains, fewest) * grain;
}

}  // namespace plotline::machines::ebb
