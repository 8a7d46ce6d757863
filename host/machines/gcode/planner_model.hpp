// Foretells how long G-code firmware takes over its moves. It sees only a few blocks ahead, and on
// an 8-bit chip it may not even read them as fast as they are drawn.
#pragma once

#include <array>
#include <vector>

#include "common/machine/machine.hpp"

namespace plotline::machines::gcode {

class PlannerModel {
public:
    using Axes = std::array<double, 3>;

    explicit PlannerModel(const Machine& machine);

    /// The firmware is busy with something else, while the moves that it has go on.
    void spend(double seconds) { reading_ += seconds; }

    /// A straight block, which takes `planning` seconds to queue. A speed of zero is the top speed.
    void move(const Axes& target, double speed, double planning);

    /// The firmware waits until the machine stands.
    void drain();

    /// Adds to `moments` when the moves so far will have ended. That may be some calls later.
    void note_moment();

    /// These two count from when the first move began.
    std::vector<double> moments;
    [[nodiscard]] double stopped_at() const { return moving_until_ - first_move_; }

    /// Takes the place of the last stop, as when a pen moves after the carriage.
    void extend_to_now() { moving_until_ = std::max(moving_until_, reading_); }

private:
    struct Block {
        double length, speed, acceleration;
        double entry_squared;  ///< The most that its corner allows.
        double queued_at;
        int moments = 0;
    };

    [[nodiscard]] Block& block(std::size_t index) { return ring_[(first_ + index) & mask_]; }
    [[nodiscard]] double corner_squared(const Axes& direction, const Block& next) const;
    [[nodiscard]] double start_from_rest();
    void run_first_block();

    bool marlin_;
    std::size_t capacity_;
    Axes steps_per_mm_, per_top_speed_, per_acceleration_;
    double acceleration_;
    double deviation_;
    double idle_delay_;

    std::size_t mask_;
    std::vector<Block> ring_;
    std::size_t first_ = 0;
    std::size_t count_ = 0;
    Axes steps_{};
    Axes direction_{};
    double last_speed_ = 0;

    double reading_ = 0;
    double moving_until_ = 0;
    double speed_ = 0;
    double first_move_ = 0;
    bool has_moved_ = false;
    bool at_rest_ = true;
};

}  // namespace plotline::machines::gcode
