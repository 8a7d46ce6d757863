#include "tests/support/drawings.hpp"

namespace plotline::test {
namespace {

/// Checks where a line from 10 to 60 at a height of 10 comes to rest.
void check_rest(const std::string& animations, const std::vector<Point>& line,
                const std::string& told = "") {
    INFO(animations);
    const Traced traced =
        trace_page("<line x1='10' x2='60' y1='10' y2='10' stroke='red'>" + animations + "</line>");
    check_lines(traced, {line});
    CHECK_SAYS(traced.told(), told);
    CHECK(traced.warnings.empty() == told.empty());
}

TEST_CASE("a frozen SMIL animation is drawn at its last value") {
    for (const std::string to_eighty :
         {"to='80'", "values='0;30;80;'", "from='30' by='50'", "by='20'",
          "values='0;10' additive='sum' accumulate='sum' repeatCount='2'"}) {
        check_rest("<animate attributeName='x2' dur='1s' fill='freeze' " + to_eighty + "/>",
                   {{10, 10}, {80, 10}});
    }
    check_rest("<set attributeName='stroke-dasharray' to='5 99' begin='2s'/>",
               {{10, 10}, {15, 10}});
    check_rest(
        "<animateTransform attributeName='transform' to='5 7' dur='1s' fill='freeze'/>"
        "<animateTransform attributeName='transform' type='scale' to='.5' additive='sum' dur='1s' "
        "fill='freeze'/>",
        {{10, 12}, {35, 12}});
    check_rest("<animateMotion path='M0 0H50V5' rotate='auto' dur='1s' fill='freeze'/>",
               {{40, 15}, {40, 65}});
}

TEST_CASE("the SMIL animation that begins last has the last word") {
    check_rest(
        "<set attributeName='x2' to='90' begin='a.end+200ms'/>"
        "<animate id='a' attributeName='x2' to='70' dur='0:03' fill='freeze'/>"
        "<set attributeName='x2' to='20' begin='3.1s'/>",
        {{10, 10}, {90, 10}});
}

TEST_CASE("an animation that does not freeze changes nothing, with a note if it has no end") {
    const auto check_unchanged = [](const std::string& timing, const std::string& told) {
        check_rest("<animate id='a' attributeName='x2' to='80' dur='1s' " + timing + "/>",
                   {{10, 10}, {60, 10}}, told);
    };
    check_unchanged("", "");
    for (const std::string timing :
         {"repeatCount='indefinite'", "begin='click'", "begin='0s;a.end'"}) {
        check_unchanged("fill='freeze' " + timing, "did not run 1 animation");
    }
}

TEST_CASE("a CSS animation that fills forwards is drawn at its last frame") {
    const auto check_height = [](const std::string& css, double y, const std::string& told = "") {
        check_rest(
            "<style>@keyframes drop{from{transform:translateY(5px)} 50%{opacity:0}"
            "90%,to{transform:translateY(20px)}} line{" +
                css + "}</style>",
            {{10, y}, {60, y}}, told);
    };
    check_height("animation:drop 1s cubic-bezier(0, 1, 1, 2) forwards", 30);
    check_height("animation-name:other,drop; animation-duration:1s; animation-fill-mode:both", 30);
    check_height("animation:1s reverse both drop", 15);
    check_height("animation:drop 1s 2 alternate forwards", 15);
    check_height("animation-fill-mode:forwards; animation:drop 1s", 10);
    check_height("animation:drop 1s forwards; transform:none !important", 10);
    check_height("animation:drop 1s infinite forwards", 10, "did not run 1 animation");
}

}  // namespace
}  // namespace plotline::test
