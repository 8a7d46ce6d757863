// Plays the queue of ops: turns blocks into timed pulses, and moves the pen between them.
#pragma once

#include "firmware-sim/firmware/governor.hpp"
#include "firmware-sim/firmware/op_queue.hpp"
#include "firmware-sim/firmware/pulser.hpp"

namespace plotline {
namespace firmware {

class Player {
public:
    /// Only while it is empty, and before any op.
    void configure(const protocol::Setup& setup);
    void configure_hops(const protocol::HopSetup& hops) { hops_ = hops; }
    void set_position(protocol::Position position) { position_ = position; }

    /// Fills the pulser as far as it should be filled.
    void play();

    /// Brakes along the path and lifts the pen. Every step that is left stays in the queue.
    void hold() { holding_ = true; }

    /// Goes on from a hold, with the pen as it was.
    void resume() { holding_ = false; }

    /// Drops every op and lifts the pen. False if that stopped the motors too hard to trust them.
    bool abort();

    /// True while something will happen without further ops or commands.
    bool busy() const;

    /// True if it is not busy, and no op waits behind a hold either.
    bool empty() const { return !busy() && steps_left_ == 0 && queue_.size() == 0; }

    /// True if the pen rests on the paper, or just clear of it, for want of steps.
    bool stranded() const { return pen_ != Pen::up && !pen_stays_ && !busy(); }

    /// True while it slows down because steps have not come in time.
    bool starving() const { return governor_.short_of_steps() && queue_.ends_in_motion(); }

    bool holding() const { return holding_; }
    bool pen_down() const { return pen_ == Pen::down; }
    uint32_t done() const { return done_ - pulser_.steps_waiting(); }
    protocol::Position position() const { return position_; }
    const protocol::Setup& setup() const { return setup_; }
    uint16_t servo_us() const { return servo_us_; }

    OpQueue& queue() { return queue_; }
    const OpQueue& queue() const { return queue_; }
    Pulser& pulser() { return pulser_; }

private:
    enum class Pen : uint8_t { up, approaching, clear, down };

    struct Heading {
        int8_t x;
        int8_t y;
        uint8_t pins;
    };

    bool held() const { return holding_ && governor_.can_stop(); }
    bool must_lift() const { return pen_ != Pen::up && (held() || !(drawing_ || hopping_)); }

    // Each of these returns false if it must wait.
    bool advance();
    bool begin_op();
    bool begin_pen_op(protocol::OpKind kind);
    bool lower_pen();
    bool move_pen(Pen pen, uint16_t wait_ms);

    void begin_approach();
    void begin_stride();
    void push_steps();
    void push_wait();
    Heading heading_of(uint8_t direction) const;

    // The block that is being played. A stride is some of its steps, which share one interval.
    uint16_t steps_left_ = 0;
    uint8_t stride_left_ = 0;
    uint32_t interval_ = 0;
    uint32_t ticks_waited_ = 0;  ///< Of an interval that is too long for one beat.
    Heading headings_[2] = {};
    bool has_turns_ = false;
    uint8_t turns_ = 0;
    uint8_t turns_left_ = 0;

    bool holding_ = false;
    bool drawing_ = false;  ///< What the ops ask for. A hold lifts the pen all the same.
    bool hopping_ = false;  ///< The ops ask for the pen to be only clear.
    Pen pen_ = Pen::up;
    bool pen_stays_ = false;
    bool pen_op_running_ = false;
    uint16_t wait_ms_ = 0;
    uint16_t servo_us_ = 0;

    // The servo hears of an approach only when the steps before it have left the pulser.
    bool approach_waits_ = false;
    uint8_t bursts_before_approach_ = 0;

    uint32_t done_ = 0;  ///< Like the position, it counts steps as they enter the pulser.
    protocol::Position position_ = {};

    protocol::Setup setup_ = {};
    protocol::HopSetup hops_ = {};
    Governor governor_;
    Pulser pulser_;
    OpQueue queue_;
};

}  // namespace firmware
}  // namespace plotline
