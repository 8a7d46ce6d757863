// When a plotter will get through what it is sent, given the line's speed and its own.
#pragma once

#include "host/machines/hpgl/batches.hpp"

namespace plotline::machines::hpgl {

/// Seconds, on any one clock.
class TimingModel {
public:
    explicit TimingModel(const Machine& machine);

    /// The host does nothing before this moment.
    void wait_until(double moment) { host_ = std::max(host_, moment); }

    /// A handshake held the last bytes back until this moment.
    void held_until(double moment);

    /// Follows Channel::submit(), and appends the moments at which strokes end.
    void submit(const Batch& batch, std::vector<double>* stroke_ends = nullptr);

    /// Follows Channel::settle().
    void settle(bool pen_down);

    [[nodiscard]] double host() const { return host_; }
    [[nodiscard]] double first_motion() const { return first_motion_.value_or(0); }
    [[nodiscard]] double motion_end() const { return motion_end_; }

private:
    void ask(double reply_bytes, double not_before = 0);

    double byte_seconds_;
    double lift_seconds_;
    bool answers_;
    bool polls_;

    double host_ = 0;
    double line_free_ = 0;
    double last_start_ = 0;  ///< Of the last vector.
    double motion_end_ = 0;
    std::optional<double> first_motion_;
};

}  // namespace plotline::machines::hpgl
