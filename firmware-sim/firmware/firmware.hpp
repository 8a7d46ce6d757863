// The whole step firmware but for its board, which only moves bytes, pins and time in and out.
#pragma once

#include "common/protocol/frame.hpp"
#include "firmware-sim/firmware/player.hpp"

namespace plotline {
namespace firmware {

struct Buttons {
    bool pause;
    bool emergency_stop;
};

class Firmware {
public:
    /// A host that is silent for so long, while there is work, is taken for gone.
    static constexpr uint16_t silence_limit_ms = 2000;

    /// The pen rests on the paper for at most so long, waiting for steps.
    static constexpr uint16_t stranded_limit_ms = 1000;

    void receive(uint8_t byte);

    /// To be called once a millisecond.
    void tick(Buttons buttons);

    /// To be called as often as can be.
    void work() { player_.play(); }

    /// False if there is nothing to say.
    bool next_to_send(uint8_t& byte);

    Pulser& pulser() { return player_.pulser(); }

    /// The pins that are levels, to be set ahead of a pulse. All others are low between pulses.
    uint8_t level_pins() const;
    uint8_t pulse_us() const { return player_.setup().pulse_us; }
    bool motors_enabled() const { return motors_enabled_; }

    /// The width of the servo's pulses. There are none until the pen is first moved.
    uint16_t servo_us() const { return player_.servo_us(); }

    const Player& player() const { return player_; }
    uint16_t silent_ms() const { return silent_ms_; }
    bool position_valid() const { return position_valid_; }

private:
    bool obey(protocol::Kind kind, const uint8_t* body, uint8_t size);
    void identify(const uint8_t* body, uint8_t size);
    bool take_moves(const uint8_t* body, uint8_t size);
    bool configure(const uint8_t* body, uint8_t size);
    bool configure_hops(const uint8_t* body, uint8_t size);
    bool set_position(const uint8_t* body, uint8_t size);
    void abort();
    void watch_buttons(Buttons buttons);
    void compose_reply();
    protocol::Status status() const;

    bool configured_ = false;
    bool position_valid_ = false;
    bool alarm_ = false;
    bool refused_ = false;
    bool motors_enabled_ = false;

    uint16_t silent_ms_ = 0;
    uint16_t stranded_ms_ = 0;
    uint8_t pause_settling_ms_ = 0;
    uint8_t presses_ = 0;

    // A reply is composed only when the line is free, so it is always fresh and never queues.
    uint8_t tag_ = 0;
    uint8_t version_ = protocol::first_version;
    bool owes_identity_ = false;
    bool owes_status_ = false;
    bool reported_busy_ = false;
    uint16_t reported_consumed_ = 0;
    uint8_t unreported_ms_ = 0;
    uint8_t reply_size_ = 0;
    uint8_t reply_sent_ = 0;
    uint8_t reply_[protocol::heading_size + sizeof(protocol::Status) + protocol::frame_overhead] =
        {};

    protocol::FrameReader reader_;
    Player player_;
};

}  // namespace firmware
}  // namespace plotline
