// What host and firmware say to each other. docs/internals/protocol.md is the specification.
#pragma once

#include <stdint.h>

namespace plotline {
namespace protocol {

/// `identify` names the host's newest version, and the firmware answers with the newest that both
/// speak. A host of the first version names none.
constexpr uint8_t first_version = 1;
constexpr uint8_t first_version_with_hops = 2;
constexpr uint8_t version = 2;

/// Intervals are counted in ticks of this clock.
constexpr uint32_t ticks_per_second = 16000000;

/// The fastest that the firmware steps.
constexpr uint32_t top_step_rate = 50000;

/// A message is its kind, a tag, and a body. A reply repeats the last tag that came in whole.
/// Every command may be repeated without harm.
enum class Kind : uint8_t {
    identify = 1,
    poll,
    moves,  ///< The offset in the stream of ops, then whole ops.
    configure,
    set_position,
    hold,
    resume,
    abort,
    release,
    configure_hops,

    identity = 0x81,
    status,
};

constexpr uint8_t heading_size = 2;
constexpr uint8_t max_moves_size = 96;
constexpr uint8_t max_message_size = heading_size + sizeof(uint16_t) + max_moves_size;

// Each body lists its fields once, for both reading and writing. They are little-endian.

struct Identity {
    uint8_t version;
    uint16_t queue_size;  ///< In bytes of ops.

    template <typename Visit>
    void fields(Visit& visit) {
        visit(version)(queue_size);
    }
};

/// Steps of the first and the second motor.
struct Position {
    int32_t x;
    int32_t y;

    template <typename Visit>
    void fields(Visit& visit) {
        visit(x)(y);
    }
};

struct Status {
    enum Flag : uint8_t {
        configured = 1,
        position_valid = 2,  ///< No step can have been lost since the position was set.
        busy = 4,
        holding = 8,
        pen_down = 16,
        alarm = 32,    ///< The emergency stop was pressed. `abort` clears this and the next.
        refused = 64,  ///< A message came in whole, but made no sense.
    };

    uint8_t flags;
    uint8_t presses;    ///< Of the pause button. All four counters wrap round.
    uint16_t received;  ///< Bytes of ops that have entered the queue,
    uint16_t consumed;  ///< and left it.
    uint32_t done;      ///< Steps and pen ops that have really happened.
    Position position;  ///< Exact at rest; in motion, a few milliseconds ahead.

    bool has(Flag flag) const { return (flags & flag) != 0; }

    template <typename Visit>
    void fields(Visit& visit) {
        visit(flags)(presses)(received)(consumed)(done);
        position.fields(visit);
    }
};

/// The limits of motion with the pen up, or with it down. The unit of speed is chosen so that
/// braking from speed v takes v² / 256 units of length, which spares the firmware the acceleration.
struct MotionLimits {
    uint16_t top;
    uint32_t tempo;  ///< Ticks for one unit of length at a speed of one.
};

/// The length of the machine's shortest step. Its diagonal is then 239.002, and fits a byte.
constexpr uint16_t shortest_pitch = 169;
constexpr uint16_t longest_pitch = 8191;

/// The mean speed of that step from rest, which is also the slowest that a ramp goes.
constexpr uint16_t creep_speed = 104;

struct Setup {
    enum Wiring : uint8_t { calcomp = 1, invert_x = 2, invert_y = 4 };

    uint8_t wiring;
    uint8_t pulse_us;
    uint32_t shortest_interval;
    uint16_t servo_up_us;
    uint16_t servo_down_us;
    uint16_t lift_ms;
    uint16_t early_lift_ms;
    uint16_t lower_ms;
    MotionLimits travel;
    MotionLimits draw;

    template <typename Visit>
    void fields(Visit& visit) {
        visit(wiring)(pulse_us)(shortest_interval)(servo_up_us)(servo_down_us);
        visit(lift_ms)(early_lift_ms)(lower_ms)(travel.top)(travel.tempo)(draw.top)(draw.tempo);
    }
};

/// For low hops. After `configure`, and without this, the pen is clear only when it is up.
struct HopSetup {
    uint16_t servo_clear_us;
    uint16_t lift_ms;            ///< From down to clear,
    uint16_t lower_ms;           ///< and back.
    uint16_t approach_lower_ms;  ///< After an approach, which may not quite have ended.

    template <typename Visit>
    void fields(Visit& visit) {
        visit(servo_clear_us)(lift_ms)(lower_ms)(approach_lower_ms);
    }
};

namespace detail {

struct Packer {
    uint8_t* next;

    template <typename Field>
    Packer& operator()(Field field) {
        auto value = static_cast<uint32_t>(field);
        for (uint8_t left = sizeof field; left > 0; --left, value >>= 8) {
            *next++ = static_cast<uint8_t>(value);
        }
        return *this;
    }
};

struct Unpacker {
    const uint8_t* next;
    int left;

    template <typename Field>
    Unpacker& operator()(Field& field) {
        left -= static_cast<int>(sizeof field);
        if (left < 0) return *this;
        uint32_t value = 0;
        for (uint8_t i = sizeof field; i-- > 0;) value = value << 8 | next[i];
        field = static_cast<Field>(value);
        next += sizeof field;
        return *this;
    }
};

}  // namespace detail

/// Writes a body and returns its size, which is at most `sizeof body`.
template <typename Body>
uint8_t pack(Body body, uint8_t* bytes) {
    detail::Packer packer{bytes};
    body.fields(packer);
    return static_cast<uint8_t>(packer.next - bytes);
}

/// False unless the bytes are exactly one such body.
template <typename Body>
bool unpack(const uint8_t* bytes, uint8_t size, Body& body) {
    detail::Unpacker unpacker{bytes, size};
    body.fields(unpacker);
    return unpacker.left == 0;
}

}  // namespace protocol
}  // namespace plotline
