#include "common/lettering/letters.hpp"

#include <algorithm>
#include <string>

#include "common/lettering/composer.hpp"

namespace plotline::lettering {
namespace {

Affine from_upright_grid(const Alphabet& alphabet) {
    return Affine::scaling(1 / cap_height, 1 / cap_height) * leaning(alphabet.slant);
}

/// The character that looks the same, and that a font is likelier to have.
char32_t usual_form(char32_t character) {
    constexpr std::u32string_view rare =
        U"\u00a0\u2010\u2011\u2012\u2015\u2126\u212a\u212b\u2206"
        U"\u2211\u2205\u2219\u22c5\u2044\u2215\u02bc\u02da\u0110";
    constexpr std::u32string_view usual = U" --–—ΩKÅΔΣ⌀··//’°Ð";
    static_assert(rare.size() == usual.size());
    const std::size_t index = rare.find(character);
    return index == rare.npos ? character : usual[index];
}

}  // namespace

std::optional<Letter> Composer::find(char32_t character) const {
    if (const std::optional<Letter> own = alphabet.find(character)) {
        return mapped(*own, from_upright_grid(alphabet).inverse());
    }
    if (usual_form(character) != character) return find(usual_form(character));
    if (const auto parts = decomposed(character)) {
        return with_accent(*this, (*this)(parts->base), *parts);
    }
    if (std::optional<Letter> drawn = sign(*this, character)) return drawn;
    return compound(*this, character);
}

Letter Composer::operator()(char32_t character) const {
    std::optional<Letter> found = find(character);
    return found ? std::move(*found) : simple(character);
}

Letter Composer::plain(char32_t character) const {
    return alphabet.ornate ? stems(simple(character)) : (*this)(character);
}

Letter Composer::stems(const Letter& skeleton) const {
    Letter heavy = skeleton;
    for (int line = 1; line < alphabet.stem_lines; ++line) {
        heavy = heavy + moved(skeleton, {static_cast<double>(line), 0});
    }
    heavy.advance += alphabet.stem_lines - 1;
    return heavy;
}

Letter Composer::hairlines(const Letter& skeleton) const {
    return alphabet.bold ? doubled(skeleton) : skeleton;
}

double Composer::x_height() const {
    return bounds((*this)('x')).max.y;
}

Letter simple(char32_t character) {
    return scaled(letter(character).value_or(Letter{}), cap_height);
}

std::size_t cluster_size(std::u32string_view text) {
    constexpr std::size_t longest = 4;
    const std::u32string_view head = text.substr(0, longest);
    return std::find_if_not(head.begin() + 1, head.end(), is_accent) - head.begin();
}

std::optional<Letter> letter(std::u32string_view cluster, const Alphabet& alphabet) {
    char32_t base = cluster.front();
    std::u32string_view accents = cluster.substr(1);
    if (const auto whole = accents.empty() ? std::nullopt : composed({base, accents.front()})) {
        base = *whole;
        accents.remove_prefix(1);
    }
    if (accents.empty()) {
        if (std::optional<Letter> own = alphabet.find(base)) return own;
    }
    const Composer composer{alphabet};
    std::optional<Letter> built = composer.find(base);
    if (!built) return std::nullopt;
    for (const char32_t accent : accents) built = with_accent(composer, *built, {base, accent});
    return mapped(*built, from_upright_grid(alphabet));
}

std::optional<Letter> letter(char32_t character, Face face) {
    return letter({&character, 1}, built_in(face));
}

}  // namespace plotline::lettering
