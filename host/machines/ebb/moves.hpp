// Cuts a plan into the board's moves. Each is long enough for the board to parse the next in the
// meantime, and short enough that the board soon hears the host again.
#pragma once

#include "host/machines/ebb/commands.hpp"
#include "host/motion/plan.hpp"

namespace plotline::machines::ebb {

class Moves {
public:
    Moves(const Machine& machine, EbbVersion firmware);

    /// The plan must last until it is used up.
    void begin(const motion::Plan& plan);

    /// Nothing at the end of the plan, or of the braking.
    [[nodiscard]] std::optional<Move> next();

    /// Comes to rest on the path as soon as the plan's acceleration allows.
    void brake();
    [[nodiscard]] double braking_time() const {
        return piece_ ? piece_->entry / plan_->acceleration : 0;
    }

    /// Gives out no more moves, whatever the speed.
    void stop_dead() {
        piece_.reset();
        cut_short_ = true;
    }

    /// True once the plan's very end has been given out.
    [[nodiscard]] bool completed() const {
        return !piece_ && span_ == plan_->spans.size() && !cut_short_;
    }

    [[nodiscard]] double along() const { return along_; }
    [[nodiscard]] Point place() const;

    /// Where the moves so far leave the motors.
    Steps position;

private:
    void load_piece();
    [[nodiscard]] motion::Piece take(double seconds);
    [[nodiscard]] double take_stretch(double& entry, double& exit, Point& end);
    [[nodiscard]] bool passes_corners(Point from, Point to) const;
    [[nodiscard]] std::int64_t ticks_for(double seconds, const Move& move);

    Affine to_motors_;
    bool ramps_;
    double ticks_per_second_;
    double shortest_;

    const motion::Plan* plan_ = nullptr;
    std::size_t span_ = 0;
    std::vector<motion::Piece> pieces_;  ///< The rest of the span in hand, last first.
    std::optional<motion::Piece> piece_;
    std::vector<Point> corners_;
    double along_ = 0;
    std::optional<double> braking_speed_;  ///< At the end of `piece_`.
    bool cut_short_ = false;
    double last_seconds_ = 0;
    double time_owed_ = 0;
};

}  // namespace plotline::machines::ebb
