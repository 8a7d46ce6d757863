// Letters and signs that are cut from an alphabet's own, so that they share its style.
#include "common/lettering/composer.hpp"

namespace plotline::lettering {
namespace {

/// What a level line at `y` meets of the letter.
Box across(const Letter& letter, double y) {
    return bounds_between(letter, y - 0.1, y + 0.1);
}

/// The middle of the leftmost stem at `y`.
double stem_at(const Composer& font, const Letter& letter, double y) {
    return across(letter, y).min.x + (font.alphabet.stem_lines - 1) / 2.0;
}

/// With a line through `centre`, which reaches `reach` each way.
Letter barred(const Composer& font, const Letter& letter, Point centre, Point reach) {
    return letter + font.hairlines(line(centre - reach, centre + reach));
}

Letter stem_barred(const Composer& font, const Letter& letter, double y, Point reach) {
    return barred(font, letter, {across(letter, y).centre().x, y}, reach);
}

Letter slashed(const Composer& font, const Letter& round) {
    const Box box = bounds(round);
    const double half_width = std::min(box.width(), box.height()) / 2;
    const double x = bounds_between(round, 0.7 * box.max.y, box.max.y).min.x + half_width;
    return barred(font, round, {std::min(x, box.centre().x), box.centre().y},
                  {half_width, box.height() / 2 + 1.5});
}

/// Set so close that they share the stems that meet at height `y`.
Letter ligature(const Composer& font, const Letter& first, const Letter& second, double y) {
    if (font.alphabet.ornate) {
        return joined(first, second, first.advance - (font.alphabet.cursive ? 3 : 6));
    }
    const double stem = across(first, y).max.x - (font.alphabet.stem_lines - 1);
    return joined(left_of(first, across(first, y).max.x), second, stem - across(second, y).min.x);
}

Letter capital_ligature(const Composer& font, char32_t first) {
    Letter left = font(first);
    const Letter right = font('E');
    if (font.alphabet.ornate) {
        return joined(left, right, bounds(left).max.x - bounds(right).min.x - 2);
    }
    // The "A" leans until its right leg is the stem of the "E". The "O" is cut off there.
    double stem = bounds(left).centre().x + 3;
    if (first == 'A') {
        const double lean = (across(left, 3).max.x - across(left, 17).max.x) / 14;
        left = mapped(left, {1, 0, lean, 1, 0, 0});
        stem = across(left, 3).max.x - font.alphabet.stem_lines + 0.5;
    }
    return joined(left_of(left, stem), right, stem - across(right, 5).min.x);
}

Letter small_thorn(const Composer& font) {
    const double waist = font.x_height() * 0.6;
    const Letter p = font('p');
    const Letter ascender = above(font('l'), waist);
    const double shift = across(p, -3).min.x - across(ascender, waist + 0.2).min.x;
    return p + moved(ascender, {shift, 0});
}

Letter capital_thorn(const Composer& font) {
    const Letter stem = font.plain('I');
    const Letter bowl =
        font.stems(sketch("0,16.5 8,16.5 11,15.5 12.5,14 13,12 13,9.5 12.5,7.5 "
                          "11,6 8,5 0,5",
                          16));
    return joined(stem, bowl, across(stem, 10).min.x);
}

Letter small_eth(const Composer& font) {
    const Letter o = font('o');
    const double waist = font.x_height() / 2;
    const Box bowl = across(o, font.alphabet.cursive ? waist / 2 : waist);
    const double right = bowl.max.x - (font.alphabet.stem_lines - 1);
    const double width = std::max(bowl.width(), 10.0);
    const Affine onto_bowl{width / 13, 0, 0, (cap_height - waist) / 14, right, waist};
    const Letter neck = font.stems(mapped(sketch("0,0 -0.3,4 -2,8.5 -5,12 -8.5,14"), onto_bowl));
    return o + neck + font.hairlines(mapped(sketch("-8,9 -0.5,13"), onto_bowl));
}

/// The foot of the alphabet's "l", under a drawn head that starts at height 10.
Letter on_stem(const Composer& font, const Letter& head) {
    if (font.alphabet.cursive) {
        const Letter body = joined(sketch("1.3,5 4,10 4,-8"), head, 4);
        const Box foot = bounds_between(body, -1, 1);
        return body + line({foot.max.x, 1}, {body.advance + 1.3, 5});
    }
    const bool descends = font.alphabet.slant != 0;
    const Letter foot = below(font(descends ? 'f' : 'l'), 10);
    const double x = across(foot, 9).min.x;
    return joined(left_of(foot, x + font.alphabet.stem_lines), font.stems(head), x);
}

/// The right leg runs on into the tail of a "j".
Letter eng(const Composer& font, const Letter& n) {
    constexpr double knee = 5;
    const Letter tail = below(font.plain('j'), knee);
    const double right = across(n, knee).max.x;
    if (bounds(n).max.y > 0.85 * cap_height) {
        return n + moved(below(tail, 0), {right - across(tail, 0).max.x, 0});
    }
    const double middle = across(n, knee).centre().x;
    return left_of(n, middle) + above(right_of(n, middle), knee) +
           moved(tail, {right - across(tail, knee - 0.2).max.x, 0});
}

std::optional<Letter> special_letter(const Composer& font, char32_t character) {
    const double x_height = font.x_height();
    switch (character) {
        case U'ı': return dotless(font('i'));
        case U'ȷ': return dotless(font('j'));
        case U'ĸ': return below(font('k'), x_height);
        case U'Æ': return capital_ligature(font, 'A');
        case U'Œ': return capital_ligature(font, 'O');
        case U'æ': return ligature(font, font('a'), font('e'), x_height / 2);
        case U'œ': return ligature(font, font('o'), font('e'), x_height / 2);
        case U'Ø': return slashed(font, font('O'));
        case U'ø': return slashed(font, font('o'));
        case U'Ð': {
            const Letter d = font('D');
            return barred(font, d, {stem_at(font, d, 10.5) + 1, 10.5}, {4.5, 0});
        }
        case U'đ': return stem_barred(font, font('d'), 17.5, {4.5, 0});
        case U'ħ': return stem_barred(font, font('h'), 17.5, {4.5, 0});
        case U'Ħ':
            return stem_barred(font, font('H'), 16, {across(font('H'), 16).width() / 2 + 3, 0});
        case U'Ŧ': return stem_barred(font, font('T'), 10, {5, 0});
        case U'ŧ': return stem_barred(font, font('t'), x_height * 0.6, {3.5, 0});
        case U'Ł': return stem_barred(font, font('L'), 10, {4.5, 3});
        case U'ł': return stem_barred(font, font('l'), 11.5, {3.8, 2.5});
        case U'Ŀ': return font('L') + moved(font(U'·'), {across(font('L'), 10).max.x + 1, 1});
        case U'ŀ': return joined(font('l'), font(U'·'), font('l').advance - 4);
        case U'Þ': return capital_thorn(font);
        case U'þ': return small_thorn(font);
        case U'ð': return small_eth(font);
        case U'Ŋ': return eng(font, font.plain('N'));
        case U'ŋ': return eng(font, font.plain('n'));
        case U'ſ': return on_stem(font, sketch("0,10 0,17 1,20 3,21 5,21", 6));
        case U'ẞ':
        case U'ß':
            return on_stem(font,
                           sketch("0,10 0,16 1,19 3,20.7 5.5,21 8,20.3 9.5,18.5 9.5,16 8,13.7 "
                                  "5,12.5 8.5,11.5 11,9.3 12,6.5 11.6,3.5 10,1.2 7.5,0 5,0 "
                                  "3.7,0.7",
                                  15));
        case U'µ': {
            const Letter u = font.plain('u');
            const double x = across(u, 6).min.x;
            return u + font.stems(line({x, 6}, {x, -7}));
        }
        case U'ς':
            return sketch("14,13 12,14 9,14 6,12.5 4,10 3,7 3.5,4 5.5,2 10,0 11,-2 10,-4 7,-4.5",
                          16);
        default: return std::nullopt;
    }
}

Letter superior(const Letter& letter) {
    return moved(scaled(letter, 0.6), {0, 0.45 * cap_height});
}

Letter circled(const Composer& font, char32_t capital) {
    const Letter inner = scaled(simple(capital), 0.55);
    return font.hairlines(sketch("o14,10.5,11", 28) +
                          moved(inner, Point{14, 10.5} - bounds(inner).centre()));
}

Letter fraction(const Composer& font, char32_t over, char32_t under) {
    const Letter top = superior(font(over)) + line({8, 0}, {20, cap_height});
    return joined(top, scaled(font(under), 0.6), 16);
}

/// The comma, raised until its top is that of the capitals.
Letter closing_quote(const Composer& font) {
    const Letter comma = font(',');
    return moved(comma, {0, cap_height - bounds(comma).max.y});
}

Letter twice(const Letter& quote) {
    return joined(quote, quote, bounds(quote).width() + 3);
}

std::optional<Letter> special_sign(const Composer& font, char32_t character) {
    switch (character) {
        case U'’': return closing_quote(font);
        case U'‘': return turned(closing_quote(font));
        case U'”': return twice(closing_quote(font));
        case U'“': return twice(turned(closing_quote(font)));
        case U'‚': return font(',');
        case U'„': return twice(font(','));
        case U'·': return moved(font('.'), {0, 8.5});
        case U'¡': return moved(turned(font('!')), {0, -6});
        case U'¿': return moved(turned(font('?')), {0, -6});
        case U'ª': return superior(font('a')) + line({2, 6}, {superior(font('a')).advance - 1, 6});
        case U'º': return superior(font('o')) + line({2, 6}, {superior(font('o')).advance - 1, 6});
        case U'©': return circled(font, 'C');
        case U'®': return circled(font, 'R');
        case U'™': return superior(joined(simple('T'), simple('M'), simple('T').advance));
        case U'℄': return font.plain('L') + moved(scaled(font.plain('C'), 0.6), {-2, 5});
        case U'¢':
            return barred(font, font.plain('c'), {bounds(font.plain('c')).centre().x + 0.5, 7},
                          {0, 11});
        case U'¥':
            return stem_barred(font, stem_barred(font, font.plain('Y'), 5.5, {5.5, 0}), 9.5,
                               {5.5, 0});
        case U'€': {
            const Letter c = joined({}, font.plain('C'), 2);
            const double x = bounds(c).min.x + 3.5;
            return barred(font, barred(font, c, {x + 0.5, 12.7}, {7, 0}), {x, 8.3}, {6.5, 0});
        }
        case U'£':
            return font.stems(sketch(
                       "16,17.5 15,20 12.5,21 10,20.6 8,18.7 7.3,16 7.3,7 6.3,3 3.5,0", 20)) +
                   font.hairlines(sketch("3.5,0 17,0; 3.5,10.5 13.5,10.5"));
        default: return std::nullopt;
    }
}

/// Each row of these tables is a character, and then what it is made of.
std::optional<std::u32string_view> parts_of(char32_t character,
                                            std::initializer_list<std::u32string_view> rows) {
    for (const std::u32string_view row : rows) {
        if (row.front() == character) return row.substr(1);
    }
    return std::nullopt;
}

}  // namespace

std::optional<Letter> compound(const Composer& font, char32_t character) {
    // clang-format off
    if (const auto parts = parts_of(character, {U"ĲIJ", U"ĳij", U"ŉ’n", U"…...", U"ﬀff", U"ﬁfi",
                                                U"ﬂfl", U"ﬃffi", U"ﬄffl", U"℃°C", U"℉°F", U"№Nº"})) {
        Letter row;
        for (const char32_t part : *parts) row = joined(row, font(part), row.advance);
        return row;
    }
    if (const auto parts = parts_of(character, {U"¼14", U"½12", U"¾34", U"⅓13", U"⅔23", U"⅛18",
                                                U"⅜38", U"⅝58", U"⅞78"})) {
        return fraction(font, parts->front(), parts->back());
    }
    if (const auto accent = parts_of(character, {U"´\u0301", U"ˆ\u0302", U"˜\u0303", U"¯\u0304",
                                                 U"˘\u0306", U"˙\u0307", U"¨\u0308", U"˝\u030b",
                                                 U"ˇ\u030c", U"¸\u0327", U"˛\u0328"})) {
        const Letter alone = with_accent(font, {{}, 13}, {' ', accent->front()});
        return moved(alone, {0, bounds(alone).min.y > 0 ? 14.0 : 0.0});
    }
    // clang-format on
    constexpr std::u32string_view full_size = U"0123456789+−=()n";
    if (const auto i = std::u32string_view(U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿ").find(character);
        i != full_size.npos) {
        return superior(font(full_size[i]));
    }
    if (const auto i = std::u32string_view(U"₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₙ").find(character);
        i != full_size.npos) {
        return moved(scaled(font(full_size[i]), 0.6), {0, -4});
    }
    // What is left of ASCII is the stuff of all these, and cannot be made from them.
    if (character < 0xa0) return std::nullopt;
    if (std::optional<Letter> found = special_letter(font, character)) return found;
    return special_sign(font, character);
}

}  // namespace plotline::lettering
