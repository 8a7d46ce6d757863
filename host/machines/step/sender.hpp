// Keeps the firmware's queue full from a buffer, and sends again what the line has lost.
#pragma once

#include <deque>
#include <functional>
#include <utility>

#include "host/machines/step/channel.hpp"
#include "host/machines/step/stream/op_buffer.hpp"

namespace plotline::machines::step {

class Sender {
public:
    /// The firmware's queue must be empty. `write_more`, if given, adds to the buffer until it
    /// returns false.
    Sender(Channel& channel, std::size_t queue_size, OpBuffer& op_buffer,
           std::function<bool()> write_more);

    /// Takes in the channel's latest status.
    void update();

    /// Sends what has been lost, and what there is room for. `announce` comes before each new
    /// frame.
    void send_more(const std::function<void()>& announce);

    /// The steps and pen ops of the buffer that have happened.
    [[nodiscard]] std::int64_t done() const { return done_; }
    [[nodiscard]] bool finished() const { return exhausted_ && done_ == op_buffer_.count(); }

private:
    struct Frame {
        std::uint16_t offset = 0;
        std::string ops;
        std::uint64_t message = 0;
    };

    void send(Frame& frame);

    Channel& channel_;
    std::size_t queue_size_;
    OpBuffer& op_buffer_;
    std::function<bool()> write_more_;
    bool exhausted_;

    std::deque<Frame> unconfirmed_;
    std::uint16_t next_offset_;
    std::uint32_t reported_done_;
    std::int64_t done_ = 0;
};

}  // namespace plotline::machines::step
