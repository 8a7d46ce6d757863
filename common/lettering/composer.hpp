// Builds the characters that an alphabet lacks. They are built upright, on the grid of sketch.hpp.
#pragma once

#include "common/lettering/sketch.hpp"

namespace plotline::lettering {

/// Italics lean about this height, so that a sign stays in the middle of its cell.
[[nodiscard]] constexpr Affine leaning(double slant) {
    constexpr double pivot = 9;
    return {1, 0, slant, 1, -slant * pivot, 0};
}

struct Composer {
    const Alphabet& alphabet;

    [[nodiscard]] std::optional<Letter> find(char32_t character) const;

    /// For use as a part, so it never fails: the simplest face stands in.
    [[nodiscard]] Letter operator()(char32_t character) const;

    /// The same, but never ornate.
    [[nodiscard]] Letter plain(char32_t character) const;

    /// These give a single line the weight of the alphabet's thick and thin parts.
    [[nodiscard]] Letter stems(const Letter& skeleton) const;
    [[nodiscard]] Letter hairlines(const Letter& skeleton) const;

    [[nodiscard]] double x_height() const;
};

/// From the simplest built-in face.
[[nodiscard]] Letter simple(char32_t character);

struct Accented {
    char32_t base;
    char32_t accent;  ///< A combining character.
};

[[nodiscard]] bool is_accent(char32_t character);
[[nodiscard]] std::optional<Accented> decomposed(char32_t character);
[[nodiscard]] std::optional<char32_t> composed(Accented parts);

/// `base` is the shape of `parts.base`, and may have accents already.
[[nodiscard]] Letter with_accent(const Composer& font, Letter base, Accented parts);

/// An "i" or a "j" without its dot.
[[nodiscard]] Letter dotless(const Letter& dotted);

/// What has the same shape in every alphabet, such as "±".
[[nodiscard]] std::optional<Letter> sign(const Composer& font, char32_t character);

/// What is made of the alphabet's own shapes, such as "æ" and "½".
[[nodiscard]] std::optional<Letter> compound(const Composer& font, char32_t character);

}  // namespace plotline::lettering
