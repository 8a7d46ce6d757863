// The switch is at the left end of X. Y has only a stop: with the second motor released, the first
// drags the carriage diagonally until it meets that stop, and then straight to the left.
#include "host/machines/ebb/homing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "host/machines/ebb/moves.hpp"
#include "host/motion/planner.hpp"

namespace plotline::machines::ebb {
namespace {

// As in NextDraw's own software. Millimetres and seconds.
constexpr double search_speed = 50.8;
constexpr double creep_speed = 6.35;
constexpr double back_off = 6;
constexpr double creep_gap = 2.5;
constexpr double spare_travel = 12;

/// The same motors, with X to the right and Y away from the stop, whatever the profile's axes.
Machine bare_mechanism(const Machine& machine) {
    Machine bare;
    bare.motion = machine.motion;
    bare.motors = machine.motors;
    return bare;
}

class Homing {
public:
    Homing(Board& board, const Machine& machine, ProgressObserver& observer)
        : board_(board),
          size_(machine.travel.size),
          mechanism_(bare_mechanism(machine)),
          top_speed_(machine.motion.travel.speed),
          moves_(mechanism_, board.firmware()),
          watcher_(&observer) {}

    void run() {
        board_.take_origin(Origin::guessed);
        board_.forget_origin();
        board_.configure("PD,B,1,1");  // The switch's pin starts as a servo's output.
        board_.configure("CU,52,2");   // It is high when the switch is pressed.
        board_.configure("CU,50,0");   // Or each move would switch the second motor on again.
        find_both_ends();
        align_second_motor();
        restore();
    }

private:
    void find_both_ends() {
        constexpr int most_sweeps = 3;
        // On the diagonal, the carriage goes half as far along each axis as the motor turns.
        double most_y = size_.y;
        if (!switch_is_pressed()) most_y -= drag_left(size_.x + size_.y, search_speed) / 2;
        for (int sweep = 0; sweep < most_sweeps; ++sweep) {
            // The first creep makes up for overshooting. The second takes twice as long if it is
            // still on the diagonal.
            creep();
            if (creep() < 1.5 * creep_gap) return;
            const double room = std::min(std::max(most_y, 0.0) + spare_travel, size_.x);
            go({room, 0}, top_speed_);
            most_y -= drag_left(2 * room, search_speed) / 2;
        }
        fail("the carriage does not reach the far end of its Y axis",
             "see that nothing is in its way, or home by hand with --set travel.homing=false");
    }

    /// Returns how far the first motor turned to close `creep_gap`.
    double creep() {
        go({back_off, 0}, search_speed);
        if (switch_is_pressed()) {
            fail("the homing switch is stuck or not connected",
                 "check its plug; for a machine without one, set travel.homing = false");
        }
        go({creep_gap - back_off, 0}, search_speed);
        return drag_left(2 * creep_gap, creep_speed);
    }

    /// A motor that is switched on again jumps to its nearest step, so it meets the switch once
    /// more while the first motor holds.
    void align_second_motor() {
        hold(true);
        go({back_off, back_off}, search_speed);
        go({creep_gap - back_off, back_off - creep_gap}, search_speed);
        seek_switch({-back_off, back_off}, creep_speed);
        go({0, -2 * back_off}, search_speed);
    }

    /// Returns how far the first motor turned.
    double drag_left(double expected, double speed) {
        hold(false);
        seek_switch({-expected - spare_travel, 0}, speed);
        const double turned = -moves_.place().x;
        hold(true);
        return turned;
    }

    void hold(bool second_motor_too) {
        board_.hold_motors(second_motor_too);
        moves_.position = {};
    }

    void seek_switch(Point way, double speed) {
        if (!while_armed([&] { go(way, speed); })) {
            fail("the carriage did not reach the homing switch",
                 "check the motors' power, that nothing is in its way, and that --machine names "
                 "this model");
        }
    }

    bool switch_is_pressed() {
        return while_armed([&] { board_.rest({}); });
    }

    /// Once the armed switch is pressed, the board stops dead and ignores further moves.
    template <typename Action>
    bool while_armed(const Action& action) {
        board_.configure("CU,51,2");
        action();
        const bool pressed = board_.at_switch();
        board_.configure("CU,51,0");
        board_.rest({});
        return pressed;
    }

    /// In short moves, so that the carriage soon stops if the host dies.
    void go(Point way, double speed) {
        mechanism_.motion.travel.speed = std::min(speed, top_speed_);
        motion::Planner planner(mechanism_);
        board_.begin({}, &watcher_);
        moves_.begin(planner.travel(moves_.place(), moves_.place() + way));
        while (!board_.at_switch()) {
            if (board_.stop_wanted()) moves_.brake();
            const std::optional<Move> move = moves_.next();
            if (!move) break;
            board_.move(*move, {});
        }
        moves_.position = board_.come_to_rest();
        if (!board_.stop_wanted()) return;
        (void)board_.take_button();
        restore();
        throw Interrupted();
    }

    void restore() {
        board_.configure("CU,51,0");
        board_.configure("CU,50,1");
        hold(true);
    }

    [[noreturn]] void fail(const char* cause, const char* remedy) {
        restore();
        throw DeviceError(fmt::format("homing failed: {}", cause), remedy);
    }

    Board& board_;
    Point size_;
    Machine mechanism_;
    double top_speed_;
    Moves moves_;
    RequestsOnly watcher_;
};

}  // namespace

void go_to_corner(Board& board, const Machine& machine, ProgressObserver& observer) {
    if (board.firmware() < nextdraw_firmware) {
        throw DeviceError(
            fmt::format("the plotter has firmware {}, and homing needs {} or later",
                        to_string(board.firmware()), to_string(nextdraw_firmware)),
            "update its firmware with the maker's tool, or set travel.homing = false");
    }
    Homing(board, machine, observer).run();
}

}  // namespace plotline::machines::ebb
