// The outputs that move the machine. Bit n is the Uno's pin Dn.
#pragma once

#include <stdint.h>

namespace plotline {
namespace firmware {
namespace pin {

// Stepper drivers, as on the CNC shield. A motor counts up while its direction pin is low.
constexpr uint8_t step_x = 1 << 2;
constexpr uint8_t step_y = 1 << 3;
constexpr uint8_t reverse_x = 1 << 5;
constexpr uint8_t reverse_y = 1 << 6;

// A Calcomp, whose drum is X and whose carriage is Y. Every one of these is a pulse.
constexpr uint8_t drum_forward = 1 << 2;
constexpr uint8_t carriage_forward = 1 << 3;
constexpr uint8_t pen_down = 1 << 4;
constexpr uint8_t drum_back = 1 << 5;
constexpr uint8_t carriage_back = 1 << 6;
constexpr uint8_t pen_up = 1 << 7;

}  // namespace pin
}  // namespace firmware
}  // namespace plotline
