// Keeps the firmware's queue full from a buffer, and sends again what the line has lost.
#pragma once

#include <deque>
#include <functional>
#include <utility>

#include "common/base/error.hpp"
#include "common/base/log.hpp"
#include "host/machines/step/channel.hpp"
#include "host/machines/step/stream/op_buffer.hpp"

namespace plotline::machines::step {

class Sender {
public:
    /// The firmware's queue must be empty. `write_more`, if given, adds to the buffer until it
    /// returns false.
    Sender(Channel& channel, std::size_t queue_size, OpBuffer& op_buffer,
           std::function<bool()> write_more)
        : channel_(channel),
          queue_size_(queue_size),
          op_buffer_(op_buffer),
          write_more_(std::move(write_more)),
          exhausted_(!write_more_),
          next_offset_(channel.status().received),
          reported_done_(channel.status().done) {}

    /// Takes in the channel's latest status.
    void update() {
        const protocol::Status& status = channel_.status();
        done_ +=
            static_cast<std::uint32_t>(status.done - std::exchange(reported_done_, status.done));
        while (!unconfirmed_.empty() && unconfirmed_.front().offset != status.received) {
            unconfirmed_.pop_front();
        }
        if (done_ > op_buffer_.count() ||
            (unconfirmed_.empty() && status.received != next_offset_)) {
            throw DeviceError("the plotter reports steps that were never sent to it",
                              "make sure that no other program uses its port");
        }
    }

    /// Sends what has been lost, and what there is room for. `announce` comes before each new
    /// frame.
    void send_more(const std::function<void()>& announce) {
        if (!unconfirmed_.empty() && unconfirmed_.front().message <= channel_.heard()) {
            log_debug("step: a frame was lost; sending {} again", unconfirmed_.size());
            for (Frame& frame : unconfirmed_) send(frame);
        }
        while (unconfirmed_.size() < most_unconfirmed) {
            while (!exhausted_ && op_buffer_.size() < protocol::max_moves_size) {
                exhausted_ = !write_more_();
            }
            const std::size_t queued =
                static_cast<std::uint16_t>(next_offset_ - channel_.status().consumed);
            if (op_buffer_.size() == 0 || queued + protocol::max_moves_size > queue_size_) return;
            Frame& frame = unconfirmed_.emplace_back(
                Frame{next_offset_, op_buffer_.take(protocol::max_moves_size)});
            next_offset_ = static_cast<std::uint16_t>(next_offset_ + frame.ops.size());
            announce();
            send(frame);
        }
    }

    /// The steps and pen ops of the buffer that have happened.
    [[nodiscard]] std::int64_t done() const { return done_; }
    [[nodiscard]] bool finished() const { return exhausted_ && done_ == op_buffer_.count(); }

private:
    /// Enough to cover a USB adapter's delay. More would only lengthen each resending, and a hold's
    /// wait.
    static constexpr std::size_t most_unconfirmed = 4;

    struct Frame {
        std::uint16_t offset = 0;
        std::string ops;
        std::uint64_t message = 0;
    };

    void send(Frame& frame) {
        const std::string offset{static_cast<char>(frame.offset),
                                 static_cast<char>(frame.offset >> 8U)};
        frame.message = channel_.send(protocol::Kind::moves, offset + frame.ops);
    }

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
