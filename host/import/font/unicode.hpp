// What Unicode says of characters, as far as laying them out needs it.
#pragma once

#include <cstdint>
#include <optional>

namespace plotline::font {

/// The classes of Unicode's annex 9, by its names.
// clang-format off
enum class BidiClass : std::uint8_t {
    L, R, AL, EN, ES, ET, AN, CS, NSM, BN, B, S, WS, ON,
    LRE, RLE, PDF, LRO, RLO, LRI, RLI, FSI, PDI,
};
// clang-format on

[[nodiscard]] BidiClass bidi_class(char32_t character);

struct Bracket {
    char32_t opener;  ///< Itself, or the one that it closes.
    bool opens;
};

[[nodiscard]] std::optional<Bracket> bracket(char32_t character);

/// True for an accent, or anything else that belongs to the character before it.
[[nodiscard]] bool is_mark(char32_t character);

/// In a column, these stand upright, and all others lie on their side.
[[nodiscard]] bool stands_upright(char32_t character);

[[nodiscard]] bool may_break_line(char32_t before, char32_t after);

}  // namespace plotline::font
