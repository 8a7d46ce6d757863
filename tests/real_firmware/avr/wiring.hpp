// Which pin does what, on each board that the AVR rig can be.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "tests/real_firmware/avr/avr_chip.hpp"

namespace plotline::rig {

struct AxisWiring {
    Pin step;
    Pin direction;
    bool forward_level;
    Pin low_switch;
    Pin high_switch;  ///< May be the same pin: then the two are in parallel.
};

struct BoardWiring {
    std::string_view name;
    const char* chip;
    std::array<AxisWiring, 3> axes;
    bool pressed_switch_level;
    Pin servo;
    bool has_spindle_pwm;  ///< Timer 2 can take over the servo's pin.
    std::optional<Pin> pause_button;
};

inline constexpr std::array board_wirings{
    // An Uno with the CNC shield, as GRBL and plotline's own firmware use it.
    BoardWiring{"uno",
                "atmega328p",
                {{{{'D', 2}, {'D', 5}, false, {'B', 1}, {'B', 1}},
                  {{'D', 3}, {'D', 6}, false, {'B', 2}, {'B', 2}},
                  {{'D', 4}, {'D', 7}, false, {'B', 4}, {'B', 4}}}},
                false,
                {'B', 3},
                true,
                Pin{'C', 1}},
    // A Mega with RAMPS 1.4, for a Marlin that inverts no direction and no endstop.
    BoardWiring{"ramps",
                "atmega2560",
                {{{{'F', 0}, {'F', 1}, true, {'E', 5}, {'E', 4}},
                  {{'F', 6}, {'F', 7}, true, {'J', 1}, {'J', 0}},
                  {{'L', 3}, {'L', 1}, true, {'D', 3}, {'D', 2}}}},
                true,
                {'B', 5},
                false,
                std::nullopt},
};

}  // namespace plotline::rig
