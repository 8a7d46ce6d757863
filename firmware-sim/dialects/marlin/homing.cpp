// G28. Each axis seeks its switch, backs off, and seeks it again slowly. The switches are at zero.
#include "firmware-sim/dialects/marlin/board.hpp"

namespace plotline::sim::marlin {
namespace {

constexpr Axes homing_speed{50, 50, 4};
constexpr Axes slow_homing_speed{25, 25, 1};
constexpr Axes back_off{5, 5, 2};

}  // namespace

void Board::home(std::string_view words, double clearance) {
    const bool all = words.find_first_of("XYZ") == std::string_view::npos;
    drain();
    if (clearance > 0 && (all || words.find_first_of("XY") != std::string_view::npos)) {
        homing_move(2, homing_speed[2],
                    [this, clearance] { return std::max(0.0, clearance - position_[2]); });
    }
    for (std::size_t axis = 0; axis < 3; ++axis) {
        if (all || words.find("XYZ"[axis]) != std::string_view::npos) home_axis(axis);
    }
    then([this] { position_[2] = motion_.position()[2] + shift_[2]; });
    report_position();
}

void Board::home_axis(std::size_t axis) {
    const auto seek = [&](double speed) {
        homing_move(axis, speed, [this, axis] {
            const Point place = head_.carriage().position();
            if (axis == 2) head_.leave_paper();
            return -Axes{place.x, place.y, motion_.position()[2]}[axis];
        });
        then([this] {
            if (move_was_cut_) kill("Homing Failed");
        });
    };
    const bool bed_is_above_zero = Axes{soft_endstops_.max.x, soft_endstops_.max.y, 1}[axis] > 0;
    const double away = bed_is_above_zero ? back_off[axis] : -back_off[axis];
    seek(homing_speed[axis]);
    homing_move(axis, homing_speed[axis], [away] { return away; });
    seek(slow_homing_speed[axis]);
    then([this, axis] {
        Axes counted = motion_.position();
        counted[axis] = position_[axis] = shift_[axis] = 0;
        motion_.set_position(counted);
        homed_[axis] = true;
    });
}

/// `distance` is asked when the move's turn comes.
void Board::homing_move(std::size_t axis, double speed, std::function<double()> distance) {
    then([this, axis, speed, distance = std::move(distance)] {
        Axes target = motion_.position();
        target[axis] += distance();
        move_was_cut_ = false;
        motion_.add(target, speed);
    });
    drain();
}

}  // namespace plotline::sim::marlin
