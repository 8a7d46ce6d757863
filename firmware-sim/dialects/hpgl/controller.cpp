#include "firmware-sim/dialects/dialects.hpp"

#include <deque>
#include <utility>

#include "common/base/text.hpp"
#include "firmware-sim/dialects/hpgl/parser.hpp"

namespace plotline::sim {
namespace hpgl {
namespace {

using namespace std::chrono_literals;

constexpr char escape = 27;
constexpr char xon_byte = 17;
constexpr char xoff_byte = 19;
constexpr std::size_t default_threshold = 80;

/// As ESC.E reports them.
enum class LineFault { none = 0, overlapping_output = 10, bad_escape = 11, overflow = 16 };

/// The serial interface: the buffer, the handshakes, and the escape sequences, which skip the
/// buffer.
class Plotter : public Controller {
public:
    Plotter(const Machine& machine, Carriage& carriage)
        : machine_(machine),
          carriage_(carriage),
          mechanism_(machine, carriage),
          graphics_(machine, carriage, mechanism_),
          parser_(graphics_) {
        reset_handshake();
    }

    void run_until(Time now) override {
        now_ = now;
        if (now_ >= view_ends_) view_ends_ = never;
        if (now_ >= line_ends_at_) {
            line_ends_at_ = never;
            say("\r");
        }
        mechanism_.hold(view_ends_ != never);
        mechanism_.run_until(now_);
        while (!buffer_.empty() && mechanism_.wants_work() && now_ >= speaks_until_ &&
               (!parser_.awaits_rest() || mechanism_.at_rest())) {
            if (const auto reply = parser_.take(buffer_.front(), now_)) speak(*reply);
            buffer_.pop_front();
            mechanism_.run_until(now_);
        }
        if (buffer_.empty() && now_ >= speaks_until_ && std::exchange(owes_capacity_, false)) {
            speak(std::to_string(capacity()));
        }
        if (sent_xoff_ && room() >= std::max(capacity() / 2, threshold_ + 1)) {
            sent_xoff_ = false;
            say({&xon_byte, 1});
        }
    }

    [[nodiscard]] Time next_event() const override {
        return std::min({mechanism_.next_event(), view_ends_, line_ends_at_,
                         speaks_until_ > now_ ? speaks_until_ : never});
    }

    void receive(std::uint8_t value) override {
        const auto byte = static_cast<char>(value);
        if (machine_.hpgl.answers && (byte == escape || !sequence_.empty())) {
            continue_sequence(byte);
        } else if (room() == 0) {
            line_fault_ = LineFault::overflow;
            carriage_.exceed("overflow", "the plotter's buffer was full, and bytes were lost",
                             now_);
        } else {
            buffer_.push_back(byte);
        }
        run_until(now_);
        if (has_xon_ && has_xoff_ && !sent_xoff_ && room() <= threshold_) {
            sent_xoff_ = true;
            say({&xoff_byte, 1});
        }
    }

    /// Whoever connects again has loaded the paper.
    void port_opened(bool /*dtr_rose*/) override { graphics_.lever_up = false; }

    void reset() override {
        buffer_.clear();
        sequence_.clear();
        parser_.reset();
        reset_handshake();
        line_fault_ = LineFault::none;
        view_ends_ = never;
        drop_replies();
        mechanism_.stop(now_);
        graphics_.initialize();
        graphics_.forget_commanded_position();
        if (machine_.travel.homing) graphics_.go_to({0, 0}, now_);
        run_until(now_);
    }

    void raise_alarm() override {
        if (!machine_.hpgl.paper_lever) return;
        graphics_.lever_up = true;
        mechanism_.add({.kind = Action::Kind::pen, .pen_down = false});
        run_until(now_);
    }

    void press_button() override {
        constexpr Time users_look = 20s;
        view_ends_ = view_ends_ == never ? now_ + users_look : never;
        run_until(now_);
    }

    [[nodiscard]] bool busy() const override {
        return !buffer_.empty() || !mechanism_.at_rest() || line_ends_at_ != never ||
               owes_capacity_;
    }

    [[nodiscard]] bool clear_to_send() const override {
        return !drives_dtr_ || room() >= threshold_;
    }

private:
    [[nodiscard]] std::size_t capacity() const { return machine_.hpgl.buffer; }
    [[nodiscard]] std::size_t room() const { return capacity() - buffer_.size(); }

    /// A cutter's handshake is set on its panel. A plotter must be told about XON and XOFF.
    void reset_handshake() {
        has_xon_ = has_xoff_ =
            !machine_.hpgl.answers && machine_.serial.flow == FlowControl::software;
        drives_dtr_ = true;
        sent_xoff_ = false;
        threshold_ = default_threshold;
    }

    void speak(const std::string& reply) {
        if (!machine_.hpgl.answers) return;
        if (now_ < speaks_until_) {
            line_fault_ = LineFault::overlapping_output;
            return;
        }
        const double byte_seconds = machine_.serial.byte_seconds();
        say(reply);
        line_ends_at_ = now_ + from_seconds(static_cast<double>(reply.size()) * byte_seconds);
        speaks_until_ = line_ends_at_ + from_seconds(byte_seconds);
    }

    /// A reply that has begun loses its end.
    void drop_replies() {
        line_ends_at_ = never;
        owes_capacity_ = false;
    }

    void continue_sequence(char byte) {
        constexpr std::size_t longest_sequence = 64;
        constexpr std::string_view with_parameters = "@HIMN";
        const bool in_parameters = sequence_.size() >= 3;
        const bool fits =
            in_parameters ? (byte >= '0' && byte <= ';') : sequence_.size() != 1 || byte == '.';
        if (!sequence_.empty() &&
            (byte == escape || !fits || sequence_.size() > longest_sequence)) {
            line_fault_ = LineFault::bad_escape;
            sequence_.clear();
            if (byte != escape) return;
        }
        sequence_ += byte;
        if (in_parameters && byte == ':') {
            configure(sequence_[2],
                      split(std::string_view(sequence_).substr(3, sequence_.size() - 4), ';'));
            sequence_.clear();
        } else if (sequence_.size() == 3 && with_parameters.find(byte) == std::string_view::npos) {
            sequence_.clear();
            obey(byte);
        }
    }

    void configure(char letter, const std::vector<std::string_view>& parameters) {
        const auto number = [&](std::size_t index, double fallback) {
            if (index >= parameters.size()) return static_cast<std::size_t>(fallback);
            return static_cast<std::size_t>(
                std::min(parse_number(parameters[index]).value_or(fallback), 65'535.0));
        };
        if (letter == '@') drives_dtr_ = number(1, 1) % 2 == 1;
        if (letter == 'N') has_xoff_ = number(1, 0) == xoff_byte;
        if (letter == 'I') {
            threshold_ = std::min(number(0, default_threshold), capacity() - 1);
            has_xon_ = number(1, 0) == 0 && number(2, 0) == xon_byte;
        }
    }

    [[nodiscard]] int extended_status() const {
        const int empty = buffer_.empty() ? 8 : 0;
        if (graphics_.lever_up) return empty + 32;
        return empty + (view_ends_ != never ? 16 : 0);
    }

    void obey(char letter) {
        switch (letter) {
            case 'B': return speak(std::to_string(room()));
            case 'L': owes_capacity_ = true; return;
            case 'E':
                return speak(
                    std::to_string(static_cast<int>(std::exchange(line_fault_, LineFault::none))));
            case 'O': return speak(std::to_string(extended_status()));
            case 'K':
                buffer_.clear();
                parser_.abort();
                mechanism_.drop_waiting();
                return;
            case 'R': return reset_handshake();
            case 'J': return drop_replies();
            case '(':
            case ')':
            case 'Y':
            case 'Z': return;
            default: line_fault_ = LineFault::bad_escape;
        }
    }

    const Machine machine_;
    Carriage& carriage_;
    Mechanism mechanism_;
    Graphics graphics_;
    Parser parser_;

    Time now_{};
    Time speaks_until_{};
    Time line_ends_at_ = never;
    bool owes_capacity_ = false;  ///< ESC.L waits for an empty buffer.
    Time view_ends_ = never;
    std::deque<char> buffer_;
    std::string sequence_;
    LineFault line_fault_ = LineFault::none;

    bool drives_dtr_ = true;
    bool has_xon_ = false;
    bool has_xoff_ = false;
    bool sent_xoff_ = false;
    std::size_t threshold_ = default_threshold;
};

}  // namespace
}  // namespace hpgl

std::unique_ptr<Controller> make_hpgl_controller(const Machine& machine, Carriage& carriage) {
    return std::make_unique<hpgl::Plotter>(machine, carriage);
}

}  // namespace plotline::sim
