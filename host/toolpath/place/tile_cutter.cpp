#include "host/toolpath/place/tile_cutter.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "common/base/cancellation.hpp"
#include "common/geometry/turning_points.hpp"

namespace plotline::place {
namespace {

std::vector<double> seams_of(const TileRow& row) {
    std::vector<double> seams;
    for (std::size_t tile = 1; tile < row.count; ++tile) {
        seams.push_back(row.low(tile));
        if (row.size > row.step) seams.push_back(row.high(tile - 1));
    }
    std::ranges::sort(seams);
    return seams;
}

/// Adds the parameters at which a segment meets seams, between two where it does not turn back.
void add_crossings(const Segment& segment, double first, double last, double Point::*axis,
                   const std::vector<double>& seams, std::vector<double>& cuts) {
    const double from = point_at(segment, first).*axis;
    const double to = point_at(segment, last).*axis;
    const double low = std::min(from, to);
    const double high = std::max(from, to);
    for (auto seam = std::ranges::lower_bound(seams, low - seam_slack);
         seam != seams.end() && *seam <= high + seam_slack; ++seam) {
        if (std::abs(*seam - to) <= seam_slack) {
            cuts.push_back(last);
        } else if (std::abs(*seam - from) > seam_slack) {
            constexpr int halvings = 50;
            double before = first;
            double after = last;
            for (int i = 0; i < halvings; ++i) {
                const double middle = (before + after) / 2;
                const bool short_of = (point_at(segment, middle).*axis < *seam) == (from < to);
                (short_of ? before : after) = middle;
            }
            cuts.push_back(after);
        }
    }
}

/// The first and the last tile that hold all of a stretch which crosses no seam.
std::pair<std::size_t, std::size_t> tiles_holding(const TileRow& row, double low, double high) {
    const auto tile_at = [&](double place) {
        return static_cast<std::size_t>(std::clamp(place, 0.0, static_cast<double>(row.count - 1)));
    };
    constexpr double slack = 1.5 * seam_slack;
    const std::size_t first = tile_at(std::ceil((high - slack - row.start - row.size) / row.step));
    return {first, std::max(first, tile_at(std::floor((low + slack - row.start) / row.step)))};
}

class TileCutter {
public:
    explicit TileCutter(const TileGrid& grid)
        : grid_(grid),
          x_seams_(seams_of(grid.x)),
          y_seams_(seams_of(grid.y)),
          tiles_(grid.count()) {}

    void add(Pass pass) {
        const std::vector<Path> strokes = std::exchange(pass.strokes, {});
        for (const Path& stroke : strokes) {
            cancellation_point();
            ++piece_;  // No stroke goes on from the one before.
            for (const Segment& segment : stroke.segments) cut(segment);
        }
        for (Tile& tile : tiles_) {
            // A layer that has nothing on this sheet hands its pause on to the next.
            tile.pause_due = tile.pause_due || pass.pause_before;
            tile.delay_due += pass.delay;
            if (tile.strokes.empty()) continue;
            Pass& part = tile.passes.emplace_back(pass);
            part.strokes = std::exchange(tile.strokes, {});
            part.pause_before = std::exchange(tile.pause_due, false);
            part.delay = std::exchange(tile.delay_due, 0);
        }
    }

    std::vector<std::vector<Pass>> finish() && {
        const auto is_needed = [&](std::size_t tile) { return tiles_[tile].needed; };
        for (const std::vector<std::size_t>& sharers : shared_) {
            if (std::ranges::none_of(sharers, is_needed)) tiles_[sharers.front()].needed = true;
        }
        std::vector<std::vector<Pass>> passes;
        passes.reserve(tiles_.size());
        for (Tile& tile : tiles_) {
            passes.push_back(tile.needed ? std::move(tile.passes) : std::vector<Pass>{});
        }
        return passes;
    }

private:
    struct Tile {
        std::vector<Pass> passes;
        std::vector<Path> strokes;   ///< Of the pass in hand.
        std::size_t next_piece = 0;  ///< The one that would go on with its last stroke.
        bool needed = false;
        bool pause_due = false;
        double delay_due = 0;
    };

    void cut(const Segment& segment) {
        std::vector<double> turns = turning_points(segment);
        turns.push_back(1);
        cuts_.assign({0, 1});
        double first = 0;
        for (const double last : turns) {
            add_crossings(segment, first, last, &Point::x, x_seams_, cuts_);
            add_crossings(segment, first, last, &Point::y, y_seams_, cuts_);
            first = last;
        }
        std::ranges::sort(cuts_);
        // A line through the corner of four tiles crosses two seams at once, and leaves no dot.
        first = 0;
        for (const double last : std::span(cuts_).subspan(1, cuts_.size() - 2)) {
            if (is_speck(slice(segment, first, last)) || is_speck(slice(segment, last, 1))) {
                continue;
            }
            deal(slice(segment, std::exchange(first, last), last));
        }
        deal(slice(segment, first, 1));
    }

    static bool is_speck(const Segment& piece) {
        return norm(bounds(piece).size()) < seam_slack / 4;
    }

    void deal(const Segment& piece) {
        find_holders(bounds(piece));
        if (holders_.size() == 1) {
            tiles_[holders_.front()].needed = true;
        } else {
            shared_.insert(holders_);
        }
        for (const std::size_t holder : holders_) {
            Tile& tile = tiles_[holder];
            if (tile.next_piece != piece_) tile.strokes.emplace_back();
            tile.strokes.back().segments.push_back(piece);
            tile.next_piece = piece_ + 1;
        }
        ++piece_;
    }

    void find_holders(const Box& box) {
        const auto [first_x, last_x] = tiles_holding(grid_.x, box.min.x, box.max.x);
        const auto [first_y, last_y] = tiles_holding(grid_.y, box.min.y, box.max.y);
        holders_.clear();
        for (std::size_t y = first_y; y <= last_y; ++y) {
            for (std::size_t x = first_x; x <= last_x; ++x) {
                holders_.push_back(y * grid_.x.count + x);
            }
        }
        if (grid_.x.size > grid_.x.step) return;
        const auto drawing = std::ranges::find_if(
            holders_, [&](std::size_t tile) { return tiles_[tile].next_piece == piece_; });
        const std::size_t chosen = drawing == holders_.end() ? holders_.front() : *drawing;
        holders_.assign(1, chosen);
    }

    TileGrid grid_;
    std::vector<double> x_seams_, y_seams_;
    std::vector<Tile> tiles_;
    std::set<std::vector<std::size_t>> shared_;  ///< Each group of tiles that has ink in common.
    std::size_t piece_ = 0;
    std::vector<double> cuts_;
    std::vector<std::size_t> holders_;
};

}  // namespace

std::vector<std::vector<Pass>> cut_into_tiles(std::vector<Pass> passes, const TileGrid& grid) {
    TileCutter cutter(grid);
    for (Pass& pass : passes) cutter.add(std::move(pass));
    return std::move(cutter).finish();
}

}  // namespace plotline::place
