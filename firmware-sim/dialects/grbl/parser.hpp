// GRBL's G-code state, and what each line does to it. A rejected line changes nothing.
#pragma once

#include <string>
#include <vector>

#include "firmware-sim/dialects/grbl/block.hpp"

namespace plotline::sim::grbl {

using Floats = std::array<float, 3>;

/// In GRBL's own 32-bit arithmetic: that is what loses circles.
struct Arc {
    Floats from, to;
    std::size_t first_axis, second_axis;  ///< Of its plane.
    bool clockwise;
    float i = 0, j = 0;  ///< From the start to the centre.

    /// Takes R, or the offsets, from the block. `unit` is in millimetres.
    [[nodiscard]] Status find_centre(Block& block, float unit);

    /// The ends of the chords that stay within `tolerance` of it.
    [[nodiscard]] std::vector<Floats> chords(float tolerance) const;
};

/// What outlasts a restart: G54 to G59, then the places of G28 and G30.
using StoredPlaces = std::array<Floats, 8>;

/// What an accepted line asks of the machine, in this order.
struct Actions {
    std::optional<float> spindle;
    std::optional<bool> coolant;
    std::optional<float> servo;
    std::optional<float> dwell;
    bool moves_offset = false;  ///< The machine stops first.
    bool writes_eeprom = false;
    std::vector<Floats> targets;
    std::optional<float> feed;  ///< In mm/min. Without it the moves are rapid.
    bool pauses = false;
    bool ends_program = false;
};

/// Commands are in tenths, as in Block.
struct Parser {
    StoredPlaces stored{};
    Floats position{};  ///< In machine coordinates.
    Floats g92{};
    float tool_length = 0;
    int motion = 0;
    int plane = 170;
    int units = 210;
    int distance = 900;
    int feed_mode = 940;
    int coordinates = 540;
    int spindle = 50;
    int coolant = 90;
    int tool = 0;
    float feed = 0;
    float power = 0;

    [[nodiscard]] Status run(Block block, float arc_tolerance, Actions& actions);

    /// From machine to work coordinates, this is taken off.
    [[nodiscard]] Floats offset() const;

    /// As `$G` lists them. Version 0.9 has M0 among them, for a program that runs.
    [[nodiscard]] std::string modes(bool with_m0) const;

private:
    void set_modes(Block& block, Actions& actions);
    [[nodiscard]] Status run_immediate(Block& block, Actions& actions);
    [[nodiscard]] Status store_coordinates(Block& block, Actions& actions);
    [[nodiscard]] Status run_motion(Block& block, float arc_tolerance, Actions& actions);
    void end_program(Actions& actions);
    [[nodiscard]] Floats take_target(Block& block) const;
    [[nodiscard]] std::optional<float> take_axis(Block& block, std::size_t axis) const;
    [[nodiscard]] float unit() const { return units == 200 ? 25.4F : 1; }
    [[nodiscard]] std::size_t system() const { return (coordinates - 540) / 10; }
};

}  // namespace plotline::sim::grbl
