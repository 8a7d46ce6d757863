// The board as the driver sees it: a queue to fill, watched for its button, its power and its
// count of steps.
#pragma once

#include <array>
#include <functional>
#include <utility>

#include "host/machines/driver.hpp"
#include "host/machines/ebb/commands.hpp"
#include "host/machines/ebb/exchange.hpp"

namespace plotline::machines::ebb {

/// After this long without a pen move, the board cuts the servo's power.
inline constexpr std::chrono::seconds servo_timeout{60};

/// As QC reads it. About 6 V.
inline constexpr int least_supply_reading = 200;

/// From the reply to QS.
[[nodiscard]] Steps steps_in(std::string_view data);

/// A machine that can home only guesses its origin until it has.
enum class Origin { known, guessed };

class Board {
public:
    Board(Link& link, const Machine& machine)
        : link_(link), machine_(machine), exchange_(link, [this] { while_waiting_(); }) {}
    Board(const Board&) = delete;
    Board& operator=(const Board&) = delete;

    /// Waits for what an earlier host left in the queue. Returns the count of steps, if it still
    /// counts from where plotline last set its origin.
    [[nodiscard]] std::optional<Steps> connect(ProgressObserver& observer);
    [[nodiscard]] EbbVersion firmware() const { return firmware_; }
    [[nodiscard]] Origin kept_origin() const { return kept_origin_; }
    [[nodiscard]] bool has_power() const { return has_power_; }

    /// Switches the motors on, or only the first, and counts from here.
    void hold_motors(bool second_too);

    /// The same for both, and a later host goes on with the count.
    void take_origin(Origin origin);

    /// So that no later host trusts the position.
    void forget_origin();
    void release_motors();
    void set_up();
    void configure(const std::string& command) { exchange_.ask(command); }

    /// Reports to `observer` as the commands that follow are carried out.
    void begin(PlotPosition ink_end, ProgressObserver* observer);

    /// Each returns once the board is ready for more. `ink_end` holds when the command is done.
    void move(const Move& move, PlotPosition ink_end);
    void pen(PenMove move, double seconds, PlotPosition ink_end);

    /// Lifts the pen while the last two moves, which follow `ink_end`, still run. `on_lifted` later
    /// hears where the motors were then.
    void lift_at_once(PlotPosition ink_end, std::function<void(Steps)> on_lifted);

    /// Waits for the motors to stop, and checks that they have made every step.
    void finish(Steps expected);

    /// The same where a switch may have cut the moves short. Returns the count.
    [[nodiscard]] Steps come_to_rest();

    /// True if an armed limit switch had stopped the motors when the board was last asked.
    [[nodiscard]] bool at_switch() const { return at_switch_; }

    /// True once for each press.
    [[nodiscard]] bool take_button() { return std::exchange(button_pressed_, false); }
    [[nodiscard]] bool stop_wanted();
    [[nodiscard]] bool halt_wanted() const { return request_ == Request::halt; }
    void rest(Time span);

    /// After a fault. Throws if the pen cannot be lifted.
    void recover();

private:
    [[nodiscard]] std::optional<Steps> kept_position();
    [[noreturn]] void break_off();
    void post_lift();
    void disown_homing();
    void queue(const std::string& command, double seconds, PlotPosition ink_end);
    void keep_pace();
    void poll_status();
    void poll_power();
    void await_idle();
    void check_position(std::string_view data, Steps from, Steps to);
    void note_button(bool down);
    void note_power_failure();
    [[nodiscard]] std::string ask_twice(const std::string& query);
    [[nodiscard]] std::int64_t origin_token(Origin origin) const;

    Link& link_;
    const Machine& machine_;
    std::function<void()> while_waiting_ = [this] { (void)stop_wanted(); };
    Exchange exchange_;
    EbbVersion firmware_;
    Origin kept_origin_ = Origin::known;

    ProgressObserver* observer_ = nullptr;
    /// Where the ink ends after the last command done, the one running and the one waiting.
    std::array<PlotPosition, 3> ink_end_after_;
    double unpolled_seconds_ = 0;
    Time asking_time_{};  ///< What the questions of the last rest took.
    bool follows_pen_ = false;
    bool idle_ = false;
    bool at_switch_ = false;
    Request request_ = Request::proceed;  ///< The most urgent since `begin`.
    bool button_down_ = false;
    bool button_pressed_ = false;
    bool has_power_ = true;
    bool power_failed_ = false;  ///< At any time since the origin was taken.
    bool position_lost_ = false;
};

}  // namespace plotline::machines::ebb
