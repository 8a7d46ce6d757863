#include <doctest/doctest.h>
#include <fmt/core.h>

#include <sstream>

#include "plotline/output.hpp"
#include "plotline/prepare.hpp"
#include "tests/support/drawings.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/random.hpp"

namespace plotline::test {
namespace {

using Settings = std::vector<Suggestion::Setting>;

Input page_of(Point size, const std::string& body) {
    return {"page.svg",
            fmt::format("<svg xmlns='http://www.w3.org/2000/svg' "
                        "xmlns:inkscape='http://www.inkscape.org/namespaces/inkscape' "
                        "width='{0}mm' height='{1}mm' viewBox='0 0 {0} {1}' fill='none' "
                        "stroke='black' stroke-width='.3'>{2}</svg>",
                        size.x, size.y, body)};
}

std::string in_layer(const std::string& name, const std::string& body) {
    return "<g inkscape:groupmode='layer' inkscape:label='" + name + "'>" + body + "</g>";
}

Prepared placed(const Input& input, const Settings& settings, Mode mode = {}) {
    Options options;
    for (const auto& [option, value] : settings) set_option(options, option, value);
    return prepare(input, options, mode);
}

Settings plus(Settings settings, const Settings& more) {
    settings.insert(settings.end(), more.begin(), more.end());
    return settings;
}

void check_ink(const Prepared& prepared, std::initializer_list<Point> points) {
    CHECK(ink_distance(all_strokes(prepared.job.plot), std::vector{polyline(points)}) < 1e-6);
}

const Settings axidraw{{"machine", "axidraw-v3"}};  // 300 x 218 mm, from the upper left.
const Input upright_l = page_of({210, 297}, "<path d='M10 10V287H200'/>");

TEST_CASE("a layer plotted alone lies where it does in the whole drawing") {
    const Input input =
        page_of({210, 297}, in_layer("1", "<circle cx='90' cy='280' r='60'/><path d='M9 9H50'/>") +
                                in_layer("2", "<path d='M40 50h20v9' stroke='red'/>"));
    for (const Settings& settings : std::vector<Settings>{
             {{"paper", "a5"}, {"fit"}, {"margin", "7"}},
             {{"paper", "a5"}, {"fit"}, {"rotate", "33"}, {"mirror"}},
             {{"paper", "a4"}, {"landscape"}, {"center"}},
             {{"paper", "a5"}, {"fit"}, {"no-crop"}},
             axidraw,
         }) {
        const Plot whole = placed(input, settings).job.plot;
        const Plot part = placed(input, plus(settings, {{"layer", "2"}})).job.plot;
        CHECK(part.sheet == whole.sheet);
        CHECK(ink_distance(all_strokes(part), whole.passes.at(1).strokes) < 1e-6);
    }
    check_ink(placed(input, {{"layer", "2"}, {"paper", "40x18"}, {"fit"}, {"place-alone"}}),
              {{0, 18}, {40, 18}, {40, 0}});
}

TEST_CASE("the sheet moves away from the origin with its drawing, and can be put back") {
    const Input input = page_of({100, 50}, "<path d='M10 10H90'/>");
    const Prepared moved = placed(input, plus(axidraw, {{"sheet-offset", "20,30"}}));
    CHECK(moved.job.plot.sheet == Box{{20, 138}, {120, 188}});
    check_ink(moved, {{30, 178}, {110, 178}});

    const Prepared too_far = placed(input, plus(axidraw, {{"sheet-offset", "250,0"}}));
    CHECK_FALSE(too_far.fits);
    CHECK(too_far.warnings.back().suggestions.at(0).action == "put the sheet back");
}

const Input seascape = page_of(
    {100, 100}, "<path d='M0 0H5'/>" + in_layer("sky", "<path d='M0 10H10' stroke='blue'/>") +
                    in_layer("sea", "<path d='M0 20H20' stroke='blue'/>" +
                                        in_layer("fish", "<path d='M0 40H40' stroke='red'/>")));

/// Each pen, with the length that it draws.
std::string drawn(const Settings& settings) {
    std::string text;
    for (const Pass& pass : placed(seascape, settings).job.plot.passes) {
        text += fmt::format("{} {:.0f};", pass.pen.name, length(pass.strokes));
    }
    return text;
}

TEST_CASE("layers and pens can be left out, and the rest stays where it was") {
    CHECK(drawn({{"skip-layer", "fish"}}) == "black 5;blue 30;");
    CHECK(drawn({{"skip-layer", "sea"}}) == "black 5;blue 10;");
    CHECK(drawn({{"skip-pen", "black"}, {"skip-pen", "#0000FF"}}) == "red 40;");
    const Settings fitted{{"fit"}, {"skip-pen", "black"}};
    check_ink(placed(seascape, plus(fitted, {{"skip-pen", "blue"}})), {{0, 0}, {100, 0}});
    check_ink(placed(seascape, plus(fitted, {{"skip-layer", "sea"}})), {{0, 75}, {25, 75}});
    CHECK(placed(seascape, {{"skip-pen", "bleu"}}).warnings.at(0).text ==
          "there is no pen \"bleu\" to leave out");
    CHECK_THROWS_AS(drawn({{"pens", "one"}, {"skip-pen", "black"}}), InputError);
}

TEST_CASE("a layer, or a pen's lines, can be given to another pen") {
    CHECK(drawn({{"pen-for", "sky=red"}}) == "black 5;red 50;blue 20;");
    CHECK(drawn({{"pen-for", "sea=green"}}) == "black 5;blue 10;green 60;");
    CHECK(drawn({{"pen-for", "blue=red"}, {"pen-for", "#ff0000=blue"}}) ==
          "black 5;red 30;blue 40;");
    CHECK(drawn({{"pen-for", "blue=black"}, {"pen-for", "sky=blue"}}) ==
          "black 25;blue 10;red 40;");
    CHECK(drawn({{"pens", "layer"}, {"pen-for", "sky=fish"}}) == "black 5;fish 50;sea 20;");
    for (const char* nonsense : {"sky", "sky=", "skye=red", "sky=reed"}) {
        CHECK_THROWS_AS(drawn({{"pen-for", nonsense}}), UsageError);
    }
}

TEST_CASE("SVG output keeps the layers, their nesting and their pens") {
    const Input input = page_of(
        {100, 100}, in_layer("sky &amp; sun", "<path d='M1 1H9'/><path d='M1 5H9' stroke='red'/>") +
                        in_layer("sea", in_layer("fish", "<path d='M1 20H31'/>")));
    std::ostringstream out;
    write_output(out, placed(input, {}, {Mode::Kind::convert}), Format::svg);
    const Input again{"again.svg", out.str()};
    const Plot sky = placed(again, {{"layer", "sky & sun"}}).job.plot;
    CHECK(draw_length(sky) == doctest::Approx(16));
    CHECK(pens_of(sky).size() == 2);
    for (const char* layer : {"sea", "fish"}) {
        CHECK(draw_length(placed(again, {{"layer", layer}}).job.plot) == doctest::Approx(30));
    }
}

TEST_CASE("a page that fits only when turned is turned, with a note") {
    const Prepared for_machine = placed(upright_l, axidraw);
    check_ink(for_machine, {{287, 208}, {10, 208}, {10, 18}});
    check_box(for_machine.job.plot.sheet, {{0, 8}, {297, 218}}, 1e-9);
    CHECK_SAYS(for_machine.warnings.at(0).message(), "--no-auto-rotate");
    check_ink(placed(upright_l, {{"paper", "a4"}, {"landscape"}}),
              {{287, 200}, {10, 200}, {10, 10}});
    CHECK_SAYS(error_from<InputError>([] {
                   return placed(upright_l, plus(axidraw, {{"no-auto-rotate"}}),
                                 {Mode::Kind::plot});
               }),
               "to turn it: --rotate 90");
}

TEST_CASE("a sheet that is turned for the machine takes the drawing with it") {
    const Settings a4 = plus(axidraw, {{"paper", "a4"}});
    check_ink(placed(page_of({50, 50}, "<path d='M10 20H30'/>"), a4), {{277, 208}, {277, 188}});
    check_ink(placed(page_of({297, 210}, "<path d='M10 20H290'/>"), a4), {{10, 198}, {290, 198}});
}

TEST_CASE("nothing is turned that fits, that is fitted, or that has no page") {
    CHECK(placed(upright_l, {}).warnings.empty());
    CHECK(placed(upright_l, {{"paper", "a4"}, {"landscape"}, {"fit"}}).warnings.empty());
    const Prepared picture = placed(upright_l, {{"scale", "1.2"}}, {Mode::Kind::convert});
    CHECK(picture.job.plot.sheet.height() > picture.job.plot.sheet.width());
    const Prepared commands =
        placed({"tall.gcode", "G0 Z5\nG0 X5 Y5\nG1 Z0 F99\nG1 Y280\nG0 Z5\n"}, axidraw);
    CHECK_FALSE(commands.fits);
    CHECK(bounds(commands.job.plot).height() == doctest::Approx(275));
}

TEST_CASE("what would fit if it were moved is told how far, and not to shrink") {
    const Input centred{"a.gcode", "G0 Z5\nG0 X-20.3 Y-20\nG1 Z0 F99\nG1 X20 Y20\nG0 Z5\n"};
    CHECK(placed(centred, {}, {Mode::Kind::convert}).warnings.back().remedy() ==
          "to move it: --offset 21,20");
}

TEST_CASE("every suggestion for a plot that does not fit makes it fit") {
    Random random(11);
    int tried = 0;
    for (int round = 0; round < 150; ++round) {
        const Point page = random.point({{100, 100}, {380, 380}});
        const Point from = random.point({{0, 0}, page / 3});
        const Point to = random.point({page / 2, page});
        const Input input =
            page_of(page, fmt::format("<path d='M{} {}V{}H{}'/>", from.x, from.y, to.y, to.x));
        const char* corners[] = {"lower-left", "upper-left", "upper-right"};
        Settings settings =
            plus(axidraw, {{"set", fmt::format("travel.origin={}", corners[round % 3])}});
        const Point offset = random.point({{-60, -60}, {60, 60}});
        for (const Suggestion::Setting& setting :
             Settings{{"offset", fmt::format("{:.2f},{:.2f}", offset.x, offset.y)},
                      {"paper", round % 2 == 0 ? "a4" : "a5"},
                      {"landscape"},
                      {"center"},
                      {"rotate", round % 4 == 0 ? "20" : "270"},
                      {"no-auto-rotate"}}) {
            if (random.integer(0, 2) == 0) settings.push_back(setting);
        }
        const Prepared first = placed(input, settings);
        if (first.fits) continue;
        REQUIRE_FALSE(first.warnings.back().suggestions.empty());
        for (const Suggestion& suggestion : first.warnings.back().suggestions) {
            INFO(round, ": ", first.warnings.back().message());
            CHECK(placed(input, plus(settings, suggestion.settings)).fits);
            ++tried;
        }
    }
    CHECK(tried > 50);
}

TEST_CASE("a scale is a number, a percentage or a ratio") {
    const auto scale = [](std::string_view typed) {
        Options options;
        set_option(options, "scale", typed);
        return options.place.scale;
    };
    CHECK(scale("0,5") == 0.5);
    CHECK(scale(" 50 % ") == 0.5);
    CHECK(scale("1:50") == 0.02);
    CHECK(scale("2.5 : 1") == 2.5);
    for (const char* wrong : {"%", "0%", "1:0", "0:0", "-1:-2", "1:", "1:2:3", "1:50%", "half"}) {
        CHECK_THROWS_AS(scale(wrong), UsageError);
    }
}

}  // namespace
}  // namespace plotline::test
