// One line of G-code, taken apart by GRBL's rules.
#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace plotline::sim::grbl {

/// GRBL 1.1's own numbers, and from 40 on grblHAL's.
enum class Status {
    ok = 0,
    expected_letter = 1,
    bad_number = 2,
    invalid_statement = 3,
    negative_value = 4,
    setting_disabled = 5,
    not_idle = 8,
    locked = 9,
    needs_homing = 10,
    line_overflow = 11,
    jog_exceeds_travel = 15,
    invalid_jog = 16,
    unsupported = 20,
    modal_conflict = 21,
    no_feed = 22,
    not_integer = 23,
    axis_conflict = 24,
    repeated_word = 25,
    no_axis_words = 26,
    bad_line_number = 27,
    missing_value = 28,
    bad_coordinate_system = 29,
    g53_needs_line = 30,
    unused_axis_words = 31,
    no_axis_in_plane = 32,
    invalid_target = 33,
    arc_radius = 34,
    no_offsets_in_plane = 35,
    unused_words = 36,
    tool_too_large = 38,
    homing_required = 46,
    needs_reset = 79,
    invalid_config = 152,  ///< FluidNC's.
};

/// A line may have one command from each of these.
enum class Group {
    immediate,
    motion,
    plane,
    distance,
    arc_distance,
    feed_mode,
    units,
    cutter,
    tool_length,
    coordinates,
    path_control,
    flow,
    spindle,
    coolant,
    servo,
    set_tool,
    count
};

class Block {
public:
    /// The line has no spaces, comments or small letters left. grblHAL has M61 and M280.
    [[nodiscard]] Status parse(std::string_view line, bool is_hal);

    /// In tenths: G92.1 is 921, and M3 is 30.
    [[nodiscard]] std::optional<int> command(Group group) const {
        return commands_[static_cast<std::size_t>(group)];
    }

    [[nodiscard]] bool has(char letter) const { return values_[letter - 'A'].has_value(); }
    [[nodiscard]] bool has_axes() const { return has('X') || has('Y') || has('Z'); }

    /// Uses the word up: any that is left over is an error.
    std::optional<float> take(char letter);
    [[nodiscard]] bool has_words_left() const;

    /// True if an immediate command, such as G92, claims the axis words.
    [[nodiscard]] bool axes_are_claimed() const;

private:
    [[nodiscard]] Status add_command(char letter, double value, bool is_hal);
    [[nodiscard]] Status add_value(char letter, double value);

    std::array<std::optional<int>, static_cast<std::size_t>(Group::count)> commands_;
    std::array<std::optional<float>, 26> values_;
};

}  // namespace plotline::sim::grbl
