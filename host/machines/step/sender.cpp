#include "host/machines/step/sender.hpp"

#include "common/base/error.hpp"
#include "common/base/log.hpp"

namespace plotline::machines::step {
namespace {

/// Enough to cover a USB adapter's delay. More would only lengthen each resending, and a hold's
/// wait.
constexpr std::size_t most_unconfirmed = 4;

}  // namespace

Sender::Sender(Channel& channel, std::size_t queue_size, OpBuffer& op_buffer,
               std::function<bool()> write_more)
    : channel_(channel),
      queue_size_(queue_size),
      op_buffer_(op_buffer),
      write_more_(std::move(write_more)),
      exhausted_(!write_more_),
      next_offset_(channel.status().received),
      reported_done_(channel.status().done) {}

void Sender::update() {
    const protocol::Status& status = channel_.status();
    done_ += static_cast<std::uint32_t>(status.done - std::exchange(reported_done_, status.done));
    while (!unconfirmed_.empty() && unconfirmed_.front().offset != status.received) {
        unconfirmed_.pop_front();
    }
    if (done_ > op_buffer_.count() || (unconfirmed_.empty() && status.received != next_offset_)) {
        throw DeviceError("the plotter reports steps that were never sent to it",
                          "make sure that no other program uses its port");
    }
}

void Sender::send_more(const std::function<void()>& announce) {
    if (!unconfirmed_.empty() && unconfirmed_.front().message <= channel_.heard()) {
        log_debug("step: a frame was lost; sending {} again", unconfirmed_.size());
        for (Frame& frame : unconfirmed_) send(frame);
    }
    while (unconfirmed_.size() < most_unconfirmed) {
        while (!exhausted_ && op_buffer_.size() < protocol::max_moves_size)
            exhausted_ = !write_more_();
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

void Sender::send(Frame& frame) {
    const std::string offset{static_cast<char>(frame.offset),
                             static_cast<char>(frame.offset >> 8U)};
    frame.message = channel_.send(protocol::Kind::moves, offset + frame.ops);
}

}  // namespace plotline::machines::step
