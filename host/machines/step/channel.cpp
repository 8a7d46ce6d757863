#include "host/machines/step/channel.hpp"

#include <fmt/core.h>

#include "host/machines/text_port.hpp"

namespace plotline::machines::step {
namespace {

using namespace std::chrono_literals;
using protocol::Kind;

constexpr Time longest_wait = 50ms;
constexpr Time repeat_after = 100ms;

/// Repeats are counted, not seconds, so that a host that was suspended does not blame the plotter.
constexpr int most_unanswered = 50;

/// A simulator's clock may outrun ours, so the firmware's own reports also call for a sign of life.
constexpr int most_replies_in_a_row = 6;

}  // namespace

protocol::Identity Channel::identify(ProgressObserver& observer) {
    const Time patience = link_.now() + 2 * repeat_after;
    identity_.reset();
    const std::string ours(1, static_cast<char>(protocol::version));
    send(Kind::identify, ours);
    for (listen_or_repeat(Kind::identify, ours); !identity_;
         listen_or_repeat(Kind::identify, ours)) {
        // Should the firmware be moving after all, it stops by itself once we fall silent.
        if (observer.request() != Request::proceed && link_.now() > patience) throw Interrupted();
    }
    return *identity_;
}

std::uint64_t Channel::send(Kind kind, std::string_view body) {
    std::uint8_t message[protocol::max_message_size]{static_cast<std::uint8_t>(kind),
                                                     static_cast<std::uint8_t>(++sent_)};
    std::copy(body.begin(), body.end(), message + protocol::heading_size);
    std::uint8_t frame[sizeof message + protocol::frame_overhead];
    const std::size_t size = protocol::write_frame(
        message, static_cast<std::uint8_t>(protocol::heading_size + body.size()), frame);
    log_traffic(Traffic::sent,
                fmt::format("#{} kind {}, {} bytes", sent_, static_cast<int>(kind), size));
    link_.send({reinterpret_cast<const char*>(frame), size});
    last_sent_ = link_.now();
    replies_since_sent_ = 0;
    return sent_;
}

void Channel::command(Kind kind, std::string_view body) {
    const std::uint64_t first = send(kind, body);
    while (heard_ < first) listen_or_repeat(kind, body);
}

void Channel::listen() {
    listen_or_repeat(Kind::poll, {});
}

void Channel::listen_or_repeat(Kind kind, std::string_view body) {
    const bool overdue = link_.now() >= last_sent_ + repeat_after;
    if (overdue && ++unanswered_ > most_unanswered) {
        unanswered_ = 0;
        if (identity_) {
            throw DeviceError("the plotter has stopped answering", "check its cable and its power");
        }
        throw DeviceError(
            any_bytes_ ? "the device does not answer in plotline's step protocol"
                       : "the plotter does not answer",
            std::string("check the port and --machine; if they are right, ") + how_to_flash);
    }
    if (overdue || replies_since_sent_ >= most_replies_in_a_row) {
        if (link_.unsent() == 0) send(kind, body);
        last_sent_ = link_.now();
    }
    for (const char byte : link_.receive(link_.now() + longest_wait)) {
        any_bytes_ = true;
        if (reader_.take(static_cast<std::uint8_t>(byte))) take_reply();
    }
}

void Channel::take_reply() {
    if (reader_.kind() == Kind::identity) {
        // A later version may say more, but begins the same way.
        protocol::Identity identity{};
        unpack(reader_.body(), reader_.body_size(), identity);
        identity_ = identity;
        unanswered_ = 0;
        return;
    }
    protocol::Status status{};
    if (!identity_ || reader_.kind() != Kind::status ||
        !unpack(reader_.body(), reader_.body_size(), status)) {
        return;
    }
    status_ = status;
    ++replies_since_sent_;
    const auto age = static_cast<std::uint8_t>(sent_ - reader_.tag());
    if (age < sent_ - heard_) {
        heard_ = sent_ - age;
        unanswered_ = 0;
    }
    log_traffic(Traffic::received,
                fmt::format("#{} flags {:#x}, queue {}..{}, done {}, at {},{}", heard_,
                            status.flags, status.consumed, status.received, status.done,
                            status.position.x, status.position.y));
}

}  // namespace plotline::machines::step
