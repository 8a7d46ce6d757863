#include "common/lettering/letters.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <string>

#include "common/lettering/sketch.hpp"

namespace plotline::lettering {
namespace {

Letter sans(std::u32string_view cluster) {
    return letter(cluster, built_in(Face::sans)).value();
}

TEST_CASE("every face has Latin-1, Latin Extended-A and the common signs, each in its cell") {
    std::u32string wanted = U"€‘’‚“”„–—…⌀∅Ω";
    for (char32_t c = '!'; c <= U'ſ'; ++c) {
        if (c <= '~' || (c >= U'¡' && c != 0xad)) wanted += c;
    }
    for (int face = 0; face <= static_cast<int>(Face::blackletter); ++face) {
        for (const char32_t character : wanted) {
            INFO("face ", face, ", character ", static_cast<int>(character));
            const std::optional<Letter> drawn = letter(character, static_cast<Face>(face));
            REQUIRE(drawn);
            CHECK(!drawn->strokes.empty());
            CHECK(drawn->advance > 0);
            CHECK(Box{{-0.6, -0.95}, {drawn->advance + 0.6, 1.55}}.contains(bounds(*drawn)));
        }
    }
}

TEST_CASE("no accented letter looks like another letter") {
    std::u32string letters;
    for (char32_t c = 'A'; c <= U'ž'; ++c) {
        // These are rightly the same as "I", "Í" and the capital eth.
        if (c == 'l' || c == U'ĺ' || c == U'Đ') continue;
        if (c <= 'z' || c >= U'À') letters += c;
    }
    std::vector<std::vector<Polyline>> seen;
    for (const char32_t character : letters) {
        CAPTURE(static_cast<int>(character));
        const std::vector<Polyline> strokes = letter(character)->strokes;
        CHECK(std::ranges::count(seen, strokes) == 0);
        seen.push_back(strokes);
    }
}

TEST_CASE("an accent keeps clear of its letter, and takes the place of a dot") {
    const Letter e = sans(U"e");
    const Letter acute = sans(U"é");
    CHECK(acute.advance == doctest::Approx(e.advance));
    CHECK(bounds(Letter{{acute.strokes.back()}}).min.y > bounds(e).max.y + 0.1);
    CHECK(sans(U"í").strokes.size() == 2);
    CHECK(bounds(sans(U"ç")).min.y < -0.2);
}

TEST_CASE("a letter and its combining accent make the accented letter") {
    CHECK(cluster_size(U"e\u0323\u0302x") == 3);
    CHECK(sans(U"e\u0301").strokes == sans(U"é").strokes);
    CHECK(sans(U"d\u030c").strokes == sans(U"ď").strokes);
    CHECK(sans(U"x\u0304").strokes.size() == sans(U"x").strokes.size() + 1);
}

TEST_CASE("what cannot be built is absent, and what is invisible takes no room") {
    CHECK(!letter(U'漢'));
    CHECK(sans(U"\u00ad").advance == 0);
}

}  // namespace
}  // namespace plotline::lettering
