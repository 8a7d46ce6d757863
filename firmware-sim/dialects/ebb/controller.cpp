#include "firmware-sim/dialects/dialects.hpp"

#include <utility>

#include "firmware-sim/dialects/ebb/commands.hpp"

namespace plotline::sim {
namespace ebb {
namespace {

using namespace std::chrono_literals;

/// The 64 bytes through which all replies leave. A USB packet never crosses the ring's end, so a
/// reply may be cut anywhere, and the place depends on all that was said since power-up.
class ReplyRing {
public:
    void write(std::string_view bytes) { unsent_ += bytes; }
    [[nodiscard]] bool empty() const { return unsent_.empty(); }

    /// The firmware does not go on to the next command with more than this to send.
    [[nodiscard]] bool full() const { return unsent_.size() >= size; }

    [[nodiscard]] std::string take_packet() {
        std::string packet = unsent_.substr(0, size - offset_);
        unsent_.erase(0, packet.size());
        offset_ = (offset_ + packet.size()) % size;
        return packet;
    }

private:
    static constexpr std::size_t size = 64;

    std::string unsent_;
    std::size_t offset_ = 0;
};

/// The USB side. The parser does one line at a time, and blocks while the queue is full.
class Board : public Controller {
public:
    Board(const Machine& machine, Carriage& carriage)
        : carriage_(carriage),
          version_(machine.ebb.firmware),
          engine_(machine, carriage),
          commands_(machine.ebb.firmware, engine_) {}

    void run_until(Time now) override {
        commands_.sense(now_ < button_held_until_);
        now_ = now;
        engine_.run_until(now_);
        if (power_is_failing_ && carriage_.pen_down()) {
            engine_.has_power = false;
            commands_.sense(false);
        }
        if (now_ >= parsed_at_) {
            parsed_at_ = never;
            blocked_ = commands_.obey(std::exchange(line_, {}));
        }
        if (now_ >= next_packet_at_) send_packet();
        if (!blocked_ || (blocked_->task && !engine_.has_room())) return;
        if (blocked_->task) engine_.add(*blocked_->task);
        replies_.write(blocked_->reply);
        blocked_.reset();
        send_packet();
        engine_.run_until(now_);
    }

    [[nodiscard]] Time next_event() const override {
        return std::min({engine_.next_event(), parsed_at_, next_packet_at_});
    }

    void receive(std::uint8_t byte) override {
        constexpr std::size_t line_buffer = 256;
        if (!on_the_bus_) return;
        if (byte == '\r' || byte == '\n') {
            // Firmware 2 copies each line into 64 bytes, unchecked.
            if (version_.major < 3 && line_.size() >= 64) {
                carriage_.exceed("overflow", "a command was too long for the firmware", now_);
            }
            if (line_.empty()) return;
            parsed_at_ = now_ + time_to_parse();
            // The rest of a reply that was cut now waits for this command's.
            if (version_.major < 3 && !replies_.full()) next_packet_at_ = never;
        } else if (byte == '\b' && !line_.empty()) {
            line_.pop_back();
            send_unasked(" \b");
        } else if (byte >= ' ') {
            line_ += static_cast<char>(byte);
        }
        if (line_.size() == line_buffer) {
            line_.clear();
            send_unasked("!3 Err: RX Buffer overrun\r\n");
        }
    }

    void port_opened(bool /*dtr_rose*/) override {
        if (std::exchange(just_started_, false) && version_.major < 3) send_unasked("OK\r\n");
        on_the_bus_ = true;
        power_is_failing_ = false;
        engine_.has_power = true;
    }

    void reset() override {
        on_the_bus_ = false;
        just_started_ = true;
        replies_ = {};
        next_packet_at_ = never;
        line_.clear();
        parsed_at_ = never;
        blocked_.reset();
        commands_.restart();
        engine_.reset();
    }

    void raise_alarm() override { power_is_failing_ = true; }
    void press_button() override { button_held_until_ = now_ + 300ms; }

    [[nodiscard]] bool busy() const override {
        return engine_.busy() || !accepts_input() || !replies_.empty();
    }
    [[nodiscard]] bool needs_host() const override { return engine_.busy() && accepts_input(); }
    [[nodiscard]] bool has_uart() const override { return false; }
    [[nodiscard]] bool accepts_input() const override { return parsed_at_ == never && !blocked_; }

private:
    /// The 8-bit processor is slow at numbers, and slower while it steps, so very short moves
    /// leave gaps.
    [[nodiscard]] Time time_to_parse() const {
        const bool modern = version_.major >= 3;
        Time at_rest = 800us;
        if (line_.starts_with("LM")) at_rest = 2600us;
        if (line_.starts_with("S2")) at_rest = 1300us;
        if (line_.starts_with("SM")) at_rest = modern ? 1300us : 2000us;
        if (line_ == "QC" || line_ == "QS") at_rest = modern ? 1700us : 1900us;
        if (line_ == "QM") at_rest = modern ? 1200us : 1500us;
        if (line_ == "QG" && modern) at_rest = 400us;
        if (!engine_.busy()) return at_rest;
        const int percent = modern ? 105 : version_ >= EbbVersion{2, 7, 0} ? 125 : 170;
        return at_rest * percent / 100;
    }

    void send_unasked(std::string_view text) {
        replies_.write(text);
        next_packet_at_ = std::min(next_packet_at_, now_ + between_packets);
    }

    void send_packet() {
        say(replies_.take_packet());
        next_packet_at_ = replies_.empty() ? never : now_ + between_packets;
    }

    static constexpr Time between_packets = 200us;

    Carriage& carriage_;
    EbbVersion version_;
    Engine engine_;
    Commands commands_;

    Time now_{};
    std::string line_;
    Time parsed_at_ = never;
    std::optional<Outcome> blocked_;
    ReplyRing replies_;
    Time next_packet_at_ = never;
    Time button_held_until_{};
    bool just_started_ = true;
    bool on_the_bus_ = true;
    bool power_is_failing_ = false;
};

}  // namespace
}  // namespace ebb

std::unique_ptr<Controller> make_ebb_controller(const Machine& machine, Carriage& carriage) {
    return std::make_unique<ebb::Board>(machine, carriage);
}

}  // namespace plotline::sim
