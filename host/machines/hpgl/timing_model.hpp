// When a plotter will get through what it is sent, given the line's speed and its own.
#pragma once

#include <algorithm>

#include "host/machines/hpgl/batches.hpp"

namespace plotline::machines::hpgl {

/// Seconds, on any one clock.
class TimingModel {
public:
    explicit TimingModel(const Machine& machine)
        : byte_seconds_(machine.serial.byte_seconds()),
          lift_seconds_(machine.pen.up_delay),
          answers_(machine.hpgl.answers),
          polls_(machine.serial.flow == FlowControl::none) {}

    /// The host does nothing before this moment.
    void wait_until(double moment) { host_ = std::max(host_, moment); }

    /// A handshake held the last bytes back until this moment.
    void held_until(double moment) {
        const double delay = std::max(0.0, moment - line_free_);
        line_free_ += delay;
        last_start_ += delay;
        motion_end_ += delay;
    }

    /// Follows Channel::submit(), and appends the moments at which strokes end.
    void submit(const Batch& batch, std::vector<double>* stroke_ends = nullptr) {
        if (polls_) ask(room_reply);
        const double sent = host_;
        ask(status_reply, last_start_);
        const double first_byte = std::max(line_free_, sent);
        line_free_ = first_byte;
        for (const Batch::Command& command : batch.commands) {
            // The pen moves on the mnemonic alone.
            const double pen_done =
                std::max(motion_end_, line_free_ + 2 * byte_seconds_) + command.pen_seconds;
            line_free_ = first_byte + static_cast<double>(command.text_end) * byte_seconds_;
            last_start_ = std::max(pen_done, line_free_ - byte_seconds_);
            motion_end_ = last_start_ + command.seconds;
            if (!first_motion_ && command.seconds > 0) first_motion_ = last_start_;
            if (stroke_ends) {
                stroke_ends->insert(stroke_ends->end(), command.strokes_ended,
                                    motion_end_ + lift_seconds_);
            }
        }
        ask(error_reply);
    }

    /// Follows Channel::settle().
    void settle(bool pen_down) {
        line_free_ = std::max(line_free_, host_) + lift_size * byte_seconds_;
        if (pen_down) motion_end_ = std::max(motion_end_, line_free_) + lift_seconds_;
        ask(position_reply, motion_end_);
        ask(status_reply);
        ask(error_reply);
    }

    [[nodiscard]] double host() const { return host_; }
    [[nodiscard]] double first_motion() const { return first_motion_.value_or(0); }
    [[nodiscard]] double motion_end() const { return motion_end_; }

private:
    // Bytes on the line.
    static constexpr double query_size = 3;
    static constexpr double lift_size = 4;
    static constexpr double room_reply = 4.5;
    static constexpr double status_reply = 3;
    static constexpr double error_reply = 2;
    static constexpr double position_reply = 11;

    void ask(double reply_bytes, double not_before = 0) {
        if (!answers_) return wait_until(not_before);
        line_free_ = std::max(line_free_, host_) + query_size * byte_seconds_;
        host_ = std::max(line_free_, not_before) + reply_bytes * byte_seconds_;
    }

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
