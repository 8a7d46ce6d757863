// The fixed queue between the main loop and the step timer's interrupt.
#pragma once

#include <stdint.h>

namespace plotline {
namespace firmware {

/// Up to eight evenly spaced beats of the timer. Each ends in a pulse on one of two sets of pins.
struct Burst {
    uint16_t interval;
    uint8_t count;
    uint8_t choices;  ///< A bit for each beat, lowest first.
    uint8_t pins[2];  ///< The beats are steps unless the first set is empty.
};

/// Only the main loop moves the head and only the interrupt moves the tail, so neither locks.
class Pulser {
public:
    static constexpr uint8_t capacity = 32;

    /// How often the timer looks for work when there is none.
    static constexpr uint16_t idle_interval = 4000;

    // For the main loop.

    uint8_t size() const { return static_cast<uint8_t>(head_ - tail_); }
    bool idle() const { return head_ == tail_; }

    /// Counts the bursts so far, and wraps round.
    uint8_t pushed() const { return head_; }
    bool has_played(uint8_t bursts) const { return static_cast<uint8_t>(head_ - bursts) >= size(); }

    void push(const Burst& burst) {
        const uint8_t head = head_;
        bursts_[head % capacity] = burst;
        asm volatile("" ::: "memory");  // The burst is whole before the interrupt may see it.
        head_ = static_cast<uint8_t>(head + 1);
    }

    /// Counts the running burst in full.
    uint16_t steps_waiting() const {
        uint16_t steps = 0;
        for (uint8_t i = tail_; i != head_; ++i) {
            const Burst& burst = bursts_[i % capacity];
            if (burst.pins[0] != 0) steps = static_cast<uint16_t>(steps + burst.count);
        }
        return steps;
    }

    // For the interrupt, which raises pins(), calls advance(), and waits for interval().

    uint8_t pins() const { return pins_; }
    uint16_t interval() const { return running_.interval; }

    void advance() {
        if (running_.count > 1) {
            --running_.count;
            running_.choices = static_cast<uint8_t>(running_.choices >> 1);
        } else {
            uint8_t tail = tail_;
            tail = static_cast<uint8_t>(tail + running_.count);
            tail_ = tail;
            if (tail == head_) {
                running_.interval = idle_interval;
                running_.count = pins_ = 0;
                return;
            }
            const Burst& next = bursts_[tail % capacity];
            running_.interval = next.interval;
            running_.count = next.count;
            running_.choices = next.choices;
            running_.pins[0] = next.pins[0];
            running_.pins[1] = next.pins[1];
        }
        pins_ = (running_.choices & 1) != 0 ? running_.pins[1] : running_.pins[0];
    }

private:
    Burst bursts_[capacity] = {};
    volatile uint8_t head_ = 0;
    volatile uint8_t tail_ = 0;
    Burst running_ = {idle_interval};  ///< What is left of the burst at the tail.
    uint8_t pins_ = 0;
};

}  // namespace firmware
}  // namespace plotline
