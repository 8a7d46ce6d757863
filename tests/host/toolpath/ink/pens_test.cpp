#include "common/base/text.hpp"
#include "tests/support/drawings.hpp"

namespace plotline::test {
namespace {

using Pens = ink::Options::Pens;

std::string line_in(const std::string& color) {
    return "<path d='M10 10H60' stroke='" + color + "'/>";
}

std::string layer(const std::string& name, const std::string& body) {
    return "<g inkscape:groupmode='layer' inkscape:label='" + name + "'>" + body + "</g>";
}

/// As "red 2, !blue 1": each pass's pause, pen and number of strokes.
std::string passes_of(const std::string& body, const ink::Options& options = {}) {
    std::vector<std::string> passes;
    for (const Pass& pass : trace_page(body, options).plot.passes) {
        passes.push_back((pass.pause_before ? "!" : "") + pass.pen.name + ' ' +
                         std::to_string(pass.strokes.size()));
    }
    return join(passes, ", ");
}

TEST_CASE("strokes go to pens by colour, by layer, or all to one") {
    const std::string body =
        layer("Sky", line_in("#f00") + line_in("#123456")) + layer("Sea", line_in("red"));
    CHECK(passes_of(body) == "red 2, dark blue 1");
    CHECK(passes_of(body, {.pens = Pens::layer}) == "Sky 2, Sea 1");
    CHECK(passes_of(body, {.pens = Pens::one}) == "black 3");
    CHECK(trace_page(body).plot.passes[0].layers == std::vector<std::string>{"Sky", "Sea"});
}

TEST_CASE("past twelve colours one pen draws them all, with a warning") {
    std::string body;
    for (int i = 1; i <= 12; ++i) body += line_in("rgb(" + std::to_string(i) + ",0,0)");
    const ink::Options exact{.pens = Pens::color};
    CHECK(trace_page(body, exact).plot.passes.size() == 12);
    CHECK(passes_of(body + line_in("blue"), exact) == "black 13");
    CHECK_SAYS(trace_page(body + line_in("blue"), exact).told(), "13 colours");
    CHECK(passes_of(body + line_in("blue")) == "black 12, blue 1");
}

TEST_CASE("colours that no eye tells apart share the pen of the commonest, with a note") {
    const std::string body = line_in("#010101") + line_in("#231f20") + line_in("#000") +
                             line_in("#000") + line_in("#f00") + line_in("#fe0102");
    CHECK(passes_of(body) == "black 4, red 2");
    CHECK(trace_page(body).plot.passes[0].pen.color == black);
    CHECK_SAYS(trace_page(body).told(), "--pens color");
    CHECK(passes_of(body, {.pens = Pens::color}) ==
          "black 1, black 2 1, black 3 2, red 1, red 2 1");
    const Traced distinct = trace_page(line_in("black") + line_in("navy") + line_in("#555") +
                                       line_in("red") + line_in("#c00") + line_in("tomato"));
    CHECK(distinct.plot.passes.size() == 6);
    CHECK(distinct.told().empty());
}

TEST_CASE("a pen has the name that people would give it") {
    for (const auto& [color, name] : {std::pair("#0b2a6f", "dark blue"),
                                      {"#1f77b4", "blue"},
                                      {"#add8e6", "light blue"},
                                      {"#ff7f0e", "orange"},
                                      {"#2ca02c", "green"},
                                      {"#9467bd", "purple"},
                                      {"#8b4513", "brown"},
                                      {"#ffc0cb", "pink"},
                                      {"#7f7f7f", "grey"}}) {
        CHECK(passes_of(line_in(color)) == std::string(name) + " 1");
    }
}

TEST_CASE("each colour goes to the nearest pen of a set") {
    const ink::Options options{.pen_set = {{"soot", black, 0.5},
                                           {"brick", {200, 30, 30}},
                                           {"sea", {20, 60, 200}},
                                           {"sun", {250, 210, 0}}}};
    for (const auto& [color, pen] : {std::pair("#333", "soot"),
                                     {"crimson", "brick"},
                                     {"tomato", "brick"},
                                     {"navy", "sea"},
                                     {"cornflowerblue", "sea"},
                                     {"khaki", "sun"}}) {
        CHECK(passes_of(line_in(color), options) == std::string(pen) + " 1");
    }
    CHECK(trace_page(line_in("black"), options).plot.passes[0].pen.width == 0.5);
}

TEST_CASE("a percent sign skips a layer, and an exclamation mark pauses before it") {
    const std::string red = line_in("red");
    const std::string body =
        layer("a", red) + layer("%notes", layer("inner", red)) + layer("!b", red + red);
    CHECK(passes_of(body) == "red 1, !red 2");
    CHECK_SAYS(trace_page(body).told(), "\"%notes\"");
    CHECK(passes_of(layer("a", red) + layer("!dry", "") + layer("b", red)) == "red 1, !red 1");
    CHECK(passes_of(body, {.layers = {"%notes"}}) == "red 1");
}

TEST_CASE("a layer is chosen by name or number, and an unknown one lists the real ones") {
    const std::string body = layer("1 - sky", line_in("blue")) + layer("12 - sun", line_in("gold"));
    CHECK(passes_of(body, {.layers = {"12 - sun"}}) == "gold 1");
    CHECK(passes_of(body, {.layers = {"1"}}) == "blue 1");
    CHECK_SAYS(refusal_of(svg_page(body), {.layers = {"moon"}}),
               "no layer \"moon\"\nits layers are \"1 - sky\", \"12 - sun\"");
}

TEST_CASE("several layers are chosen with commas, which a name may hold too") {
    const std::string body = layer("Layer 1", line_in("blue")) +
                             layer("2 sun, moon", line_in("gold")) + layer("3", line_in("red"));
    CHECK(passes_of(body, {.layers = {"1,3"}}) == "blue 1, red 1");
    CHECK(passes_of(body, {.layers = {"2 sun, moon, 3"}}) == "gold 1, red 1");
    CHECK_SAYS(refusal_of(svg_page(body), {.layers = {"1,4,3"}}), "no layer \"4\"");
    CHECK_SAYS(refusal_of(svg_page(body), {.layers = {"1,"}}), "no layer \"\"");
}

}  // namespace
}  // namespace plotline::test
