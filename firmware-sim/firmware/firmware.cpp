#include "firmware-sim/firmware/firmware.hpp"

#include "firmware-sim/firmware/pins.hpp"

namespace plotline {
namespace firmware {
namespace {

using protocol::Kind;
using protocol::Setup;
using protocol::Status;

constexpr uint8_t report_every_ms = 50;
constexpr uint16_t report_every_bytes = 192;
constexpr uint8_t debounce_ms = 50;

bool suits_servo(uint16_t us) {
    return us >= 500 && us <= 2500;
}

bool is_safe(const Setup& setup) {
    constexpr uint32_t ticks_per_us = protocol::ticks_per_second / 1000000;
    constexpr uint32_t longest_shortest_interval = protocol::ticks_per_second / 32;
    const uint32_t interval = setup.shortest_interval;
    const bool pen_is_safe =
        (setup.wiring & Setup::calcomp) != 0
            ? interval / 8 >= (setup.pulse_us + 20U) * ticks_per_us
            : suits_servo(setup.servo_up_us) && suits_servo(setup.servo_down_us);
    return pen_is_safe && interval >= protocol::ticks_per_second / protocol::top_step_rate &&
           interval <= longest_shortest_interval && setup.pulse_us <= 100 &&
           interval >= 4 * ticks_per_us * setup.pulse_us && setup.travel.top > 0 &&
           setup.draw.top > 0;
}

}  // namespace

void Firmware::receive(uint8_t byte) {
    if (!reader_.take(byte)) return;
    if (!obey(reader_.kind(), reader_.body(), reader_.body_size())) refused_ = true;
    tag_ = reader_.tag();
    owes_status_ = true;
    silent_ms_ = 0;
}

bool Firmware::obey(Kind kind, const uint8_t* body, uint8_t size) {
    switch (kind) {
        case Kind::identify: identify(body, size); return true;
        case Kind::poll: return true;
        case Kind::moves: return take_moves(body, size);
        case Kind::configure: return configure(body, size);
        case Kind::configure_hops: return configure_hops(body, size);
        case Kind::set_position: return set_position(body, size);
        case Kind::hold: player_.hold(); return true;
        case Kind::resume: player_.resume(); return true;
        case Kind::abort:
            abort();
            alarm_ = refused_ = false;
            return true;
        case Kind::release:
            if (!player_.empty()) return false;
            motors_enabled_ = position_valid_ = false;
            return true;
        default: return false;
    }
}

void Firmware::identify(const uint8_t* body, uint8_t size) {
    version_ =
        size > 0 && body[0] >= protocol::version ? protocol::version : protocol::first_version;
    owes_identity_ = true;
}

bool Firmware::take_moves(const uint8_t* body, uint8_t size) {
    constexpr uint8_t offset_size = sizeof(uint16_t);
    if (size < offset_size || !motors_enabled_ || alarm_) return false;
    // A repeat, or a frame that follows a lost one: the status tells the host where to go on.
    if (body[0] + body[1] * 256U != player_.queue().received()) return true;
    return player_.queue().append(body + offset_size, static_cast<uint8_t>(size - offset_size));
}

bool Firmware::configure(const uint8_t* body, uint8_t size) {
    Setup setup{};
    if (!player_.empty() || !unpack(body, size, setup) || !is_safe(setup)) return false;
    player_.configure(setup);
    configured_ = motors_enabled_ = true;
    return true;
}

bool Firmware::configure_hops(const uint8_t* body, uint8_t size) {
    protocol::HopSetup hops{};
    if (!configured_ || !player_.empty() || !unpack(body, size, hops) ||
        !suits_servo(hops.servo_clear_us)) {
        return false;
    }
    player_.configure_hops(hops);
    return true;
}

bool Firmware::set_position(const uint8_t* body, uint8_t size) {
    protocol::Position position{};
    if (player_.busy() || !unpack(body, size, position)) return false;
    player_.set_position(position);
    position_valid_ = true;
    return true;
}

void Firmware::abort() {
    if (!player_.abort()) position_valid_ = false;
}

void Firmware::tick(Buttons buttons) {
    watch_buttons(buttons);
    const bool busy = player_.busy();
    if (silent_ms_ < silence_limit_ms) ++silent_ms_;
    stranded_ms_ = !busy && player_.stranded() ? static_cast<uint16_t>(stranded_ms_ + 1) : 0;
    if ((busy && silent_ms_ == silence_limit_ms) || stranded_ms_ == stranded_limit_ms) {
        player_.hold();
    }

    const auto freed = static_cast<uint16_t>(player_.queue().consumed() - reported_consumed_);
    if (busy != reported_busy_ || freed >= report_every_bytes ||
        (busy && ++unreported_ms_ >= report_every_ms)) {
        owes_status_ = true;
    }
}

void Firmware::watch_buttons(Buttons buttons) {
    if (buttons.emergency_stop) {
        abort();
        if (!alarm_) owes_status_ = true;
        alarm_ = true;
        position_valid_ = false;
    }
    if (buttons.pause) {
        if (pause_settling_ms_ == 0) {
            ++presses_;
            owes_status_ = true;
        }
        pause_settling_ms_ = debounce_ms;
    } else if (pause_settling_ms_ > 0) {
        --pause_settling_ms_;
    }
}

bool Firmware::next_to_send(uint8_t& byte) {
    if (reply_sent_ == reply_size_) {
        if (!owes_status_) return false;
        compose_reply();
    }
    byte = reply_[reply_sent_++];
    return true;
}

void Firmware::compose_reply() {
    uint8_t message[protocol::heading_size + sizeof(Status)];
    uint8_t* const body = message + protocol::heading_size;
    uint8_t size = 0;
    if (owes_identity_) {
        message[0] = static_cast<uint8_t>(Kind::identity);
        size = pack(protocol::Identity{version_, OpQueue::capacity}, body);
        owes_identity_ = false;
    } else {
        const Status now = status();
        message[0] = static_cast<uint8_t>(Kind::status);
        size = pack(now, body);
        owes_status_ = false;
        reported_busy_ = now.has(Status::busy);
        reported_consumed_ = now.consumed;
        unreported_ms_ = 0;
    }
    message[1] = tag_;
    reply_size_ =
        protocol::write_frame(message, static_cast<uint8_t>(protocol::heading_size + size), reply_);
    reply_sent_ = 0;
}

Status Firmware::status() const {
    const auto flag = [](bool set, Status::Flag bit) { return set ? bit : 0; };
    const int flags =
        flag(configured_, Status::configured) | flag(position_valid_, Status::position_valid) |
        flag(player_.busy(), Status::busy) | flag(player_.holding(), Status::holding) |
        flag(player_.pen_down(), Status::pen_down) | flag(alarm_, Status::alarm) |
        flag(refused_, Status::refused);
    return {static_cast<uint8_t>(flags), presses_,       player_.queue().received(),
            player_.queue().consumed(),  player_.done(), player_.position()};
}

uint8_t Firmware::level_pins() const {
    return (player_.setup().wiring & Setup::calcomp) != 0 ? 0 : pin::reverse_x | pin::reverse_y;
}

}  // namespace firmware
}  // namespace plotline
