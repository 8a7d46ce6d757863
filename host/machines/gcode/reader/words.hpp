// Takes one line of G-code apart.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/machine/machine.hpp"

namespace plotline::machines::gcode {

/// Without comments, checksum, line number, block-delete slash and `%`.
[[nodiscard]] std::string_view bare_line(std::string_view line, std::string& storage);

/// Whether a bare line is among these, or anywhere in the profile's code, in either case.
[[nodiscard]] bool holds_line(const GcodeSettings::Code& code, std::string_view bare);
[[nodiscard]] bool is_in_profile(std::string_view bare, const GcodeSettings& gcode);

class Words {
public:
    /// Spaces and the case of letters do not matter. Returns what could not be read, if any.
    [[nodiscard]] std::optional<std::string> parse(std::string_view bare);

    [[nodiscard]] std::optional<double> operator[](char letter) const {
        return has(letter) ? std::optional(values_[letter - 'A']) : std::nullopt;
    }
    [[nodiscard]] bool has(char letter) const { return (present_ >> (letter - 'A') & 1U) != 0; }

    /// True if the letter is there with a number or, as in `G28 X W`, without one.
    [[nodiscard]] bool names(char letter) const {
        return has(letter) || (flags_ >> (letter - 'A') & 1U) != 0;
    }

    /// The first of `letters` that the line has.
    [[nodiscard]] std::optional<char> any_of(std::string_view letters) const;

    /// In tenths: G92.1 is 921, and M3 is 30.
    std::vector<int> g, m;

private:
    [[nodiscard]] bool takes_flags() const;

    std::array<double, 26> values_{};
    unsigned present_ = 0;
    unsigned flags_ = 0;
    std::string packed_;
};

/// Of a line with G4. Marlin counts P in milliseconds, and GRBL in seconds.
[[nodiscard]] double dwell_seconds(const Words& words, Family family);

}  // namespace plotline::machines::gcode
