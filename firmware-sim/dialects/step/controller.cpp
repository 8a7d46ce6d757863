#include "firmware-sim/dialects/dialects.hpp"

#include <optional>

#include "firmware-sim/dialects/step/mechanism.hpp"
#include "firmware-sim/firmware/firmware.hpp"

namespace plotline::sim {
namespace {

using namespace std::chrono_literals;
using firmware::Firmware;
using Ticks = std::chrono::duration<std::int64_t, std::ratio<1, protocol::ticks_per_second>>;

/// An Uno's bootloader listens for about this long, and keeps what it hears.
constexpr Time boot_time = 1s;
constexpr Time button_press = 20ms;

/// Stands in for the Uno's board layer: a step timer, a millisecond clock and a serial port.
class StepBoard : public Controller {
public:
    StepBoard(const Machine& machine, Carriage& carriage)
        : carriage_(carriage),
          mechanism_(machine, carriage),
          byte_time_(from_seconds(machine.serial.byte_seconds())) {}

    void run_until(Time now) override {
        const auto goal = std::chrono::floor<Ticks>(now);
        while (awake() && std::min(next_beat_, next_tick_) <= goal) {
            now_ = std::chrono::floor<Time>(std::min(next_beat_, next_tick_));
            next_beat_ <= next_tick_ ? beat() : tick();
        }
        now_ = now;
        // Timers that have nothing to do are not run.
        if (next_beat_ <= goal) next_beat_ = goal + Ticks{firmware::Pulser::idle_interval};
        if (next_tick_ <= goal) next_tick_ = goal + 1ms;
    }

    [[nodiscard]] Time next_event() const override {
        if (awake()) return now_ + 4ms;
        return now_ < booted_ ? booted_ : never;
    }

    void receive(std::uint8_t byte) override {
        if (now_ < booted_) return;
        const bool was_valid = firmware_->position_valid();
        firmware_->receive(byte);
        if (was_valid && !firmware_->position_valid()) mechanism_.allow_sudden_stop(now_);
        work();
        speak();
    }

    void port_opened(bool dtr_rose) override {
        if (dtr_rose) reset();
    }

    void reset() override {
        firmware_.emplace();
        booted_ = now_ + boot_time;
        was_busy_ = false;
        mechanism_.allow_sudden_stop(now_);
    }

    void raise_alarm() override {
        stop_released_ = now_ + button_press;
        mechanism_.allow_sudden_stop(now_);
    }

    void press_button() override { pause_released_ = now_ + button_press; }

    [[nodiscard]] bool busy() const override { return awake() || now_ < booted_; }

    [[nodiscard]] bool needs_host() const override {
        const firmware::Player& player = firmware_->player();
        const bool runs_low = player.queue().size() < firmware::OpQueue::capacity / 2;
        return !player.holding() && ((runs_low && player.queue().ends_in_motion()) ||
                                     (player.pen_down() && player.queue().size() == 0) ||
                                     firmware_->silent_ms() > Firmware::silence_limit_ms / 2);
    }

private:
    /// A pause button must be seen to stay released before it can be pressed again.
    [[nodiscard]] bool awake() const {
        return was_busy_ || mechanism_.pen_is_crossing() || now_ < line_free_ + 2ms ||
               now_ < stop_released_ || (pause_released_ > 0s && now_ < pause_released_ + 100ms);
    }

    void beat() {
        firmware::Pulser& pulser = firmware_->pulser();
        if (pulser.pins() != 0) mechanism_.pulse(pulser.pins(), now_);
        const std::uint8_t bursts = pulser.size();
        pulser.advance();
        next_beat_ += Ticks{pulser.interval()};
        if (pulser.size() != bursts) work();
    }

    void tick() {
        next_tick_ += 1ms;
        firmware_->tick({now_ < pause_released_, now_ < stop_released_});
        work();
        speak();
        mechanism_.inspect(now_);
        was_busy_ = firmware_->player().busy() || firmware_->player().stranded();
    }

    void work() {
        const firmware::Player& player = firmware_->player();
        firmware_->work();
        mechanism_.set_servo(firmware_->servo_us(), now_);
        if (player.starving() && !was_starving_) carriage_.underrun();
        was_starving_ = player.starving();
        was_busy_ = was_busy_ || player.busy();
    }

    void speak() {
        if (now_ < line_free_) return;
        std::string reply;
        for (std::uint8_t byte = 0; firmware_->next_to_send(byte);) {
            reply += static_cast<char>(byte);
        }
        if (reply.empty()) return;
        say(reply);
        line_free_ = now_ + byte_time_ * std::ssize(reply);
    }

    Carriage& carriage_;
    StepMechanism mechanism_;
    Time byte_time_;
    std::optional<Firmware> firmware_{std::in_place};

    Time now_{};
    Ticks next_beat_{};
    Ticks next_tick_{};
    Time booted_{};
    Time line_free_{};
    Time pause_released_{};
    Time stop_released_{};
    bool was_busy_ = false;
    bool was_starving_ = false;
};

}  // namespace

std::unique_ptr<Controller> make_step_controller(const Machine& machine, Carriage& carriage) {
    return std::make_unique<StepBoard>(machine, carriage);
}

}  // namespace plotline::sim
