#include <doctest/doctest.h>
#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "plotline/dry_run.hpp"
#include "plotline/json.hpp"
#include "plotline/output.hpp"
#include "tests/support/drawings.hpp"
#include "tests/support/random.hpp"

namespace plotline::test::sheets {
namespace {

using doctest::Approx;
using Choices = std::vector<Suggestion::Setting>;

Input drawing(Point size, const std::string& body, const std::string& name = "art.svg") {
    return {name, fmt::format("<svg xmlns='http://www.w3.org/2000/svg' "
                              "xmlns:i='http://www.inkscape.org/namespaces/inkscape' "
                              "xmlns:s='http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd' "
                              "width='{0}mm' height='{1}mm' viewBox='0 0 {0} {1}' fill='none' "
                              "stroke='black' stroke-width='.3'>{2}</svg>",
                              size.x, size.y, body)};
}

Prepared made(std::vector<Input> inputs, const Choices& choices, Mode mode = {}) {
    Options options;
    for (const auto& [option, value] : choices) set_option(options, option, value);
    return prepare_queue(std::move(inputs), options, mode);
}

std::string said(const Prepared& prepared) {
    std::string text;
    for (const Warning& warning : prepared.warnings) text += warning.message() + '\n';
    return text;
}

std::string written(const Prepared& prepared, Format format) {
    std::ostringstream out;
    write_output(out, prepared, format);
    return out.str();
}

std::vector<std::string> names_of(const Job& job) {
    std::vector<std::string> names;
    for (std::size_t i = 0; i < job.distinct_sheets(); ++i) {
        names.push_back(job.plot_on(i).label.name);
    }
    return names;
}

std::vector<Path> on_poster(const Plot& tile) {
    std::vector<Path> strokes = all_strokes(tile);
    for (Path& stroke : strokes) transform(stroke, tile.label.to_poster);
    return strokes;
}

std::vector<Path> put_together(const Job& job) {
    std::vector<Path> strokes;
    for (std::size_t i = 0; i < job.distinct_sheets(); ++i) {
        for (Path& stroke : on_poster(job.plot_on(i))) strokes.push_back(std::move(stroke));
    }
    return strokes;
}

const Input square = drawing({60, 60}, "<path d='M10 10h40v40h-40z'/>", "square.svg");
const Input two_pens = drawing({60, 60}, "<path d='M10 10h20'/><path d='M10 20h20' stroke='red'/>");

TEST_CASE("without overlap or marks, the tiles add up to the drawing") {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        INFO("seed ", seed);
        Random random(seed);
        // Whole tens fall on seams, touch them and run along them.
        const auto ten = [&] { return 10 * random.integer(1, 8); };
        std::string body;
        for (int shape = 0; shape < 2; ++shape) {
            body +=
                fmt::format("<path d='M{} {}H{}V{}L{} {}C{} {} {} {} {} {}'/>", ten(), ten(), ten(),
                            ten(), ten(), ten(), ten(), ten(), ten(), ten(), ten(), ten());
            body += fmt::format("<circle cx='{}' cy='{}' r='10' stroke='red'/>", ten(), ten());
        }
        const Input input = drawing({90, 90}, body);
        Choices choices{{"optimize", "off"}, {"rotate", seed % 3 == 0 ? "90" : "0"}};
        const std::vector<Path> whole = all_strokes(made({input}, choices).job.plot);
        choices.push_back({"tile"});
        choices.push_back({"paper", seed % 2 == 0 ? "30x20" : "50x34"});
        choices.push_back({"margin", seed % 2 == 0 ? "0" : "2"});
        const Job job = made({input}, choices).job;
        const std::vector<Path> tiles = put_together(job);
        CHECK(length(tiles) == Approx(length(whole)).epsilon(1e-6));
        CHECK(ink_distance(tiles, whole) < 0.01);
        for (std::size_t i = 0; i < job.distinct_sheets(); ++i) {
            const Plot& sheet = job.plot_on(i);
            CHECK(sheet.label.tile.grown(4e-4).contains(bounds(sheet)));
            CHECK(sheet.label.to_poster.determinant() == 1);
            CHECK(draw_length(sheet) > 0.01);
        }
    }
}

TEST_CASE("a page of four sheets needs four, though its frame lies on their very edge") {
    const Prepared poster = made({drawing({420, 594}, "<path d='M0 0H420V594H0zM210 0V594'/>")},
                                 {{"tile"}, {"paper", "a4"}, {"machine", "axidraw-v3"}});
    CHECK(names_of(poster.job) == std::vector<std::string>{"row 1, column 1", "row 1, column 2",
                                                           "row 2, column 1", "row 2, column 2"});
    CHECK(to_json(poster)["draw_mm"] == Approx(2 * 420 + 3 * 594));
    CHECK(poster.job.plot.sheet.size() == Point{297, 210});
    CHECK_SAYS(describe(poster), "420 x 594 mm on 4 sheets of 297 x 210 mm");
    check_box(layout_of(poster.job)[1].frame, {{210, 297}, {420, 594}});
}

TEST_CASE("a blank tile is left out, and a curve that only touches one does not count") {
    const Prepared poster = made(
        {drawing({100, 100}, "<circle cx='30' cy='30' r='20'/><circle cx='75' cy='75' r='5'/>")},
        {{"tile"}, {"paper", "50x50"}});
    CHECK(names_of(poster.job) == std::vector<std::string>{"row 1, column 1", "row 2, column 2"});
    CHECK_SAYS(said(poster), "2 blank sheets");
}

TEST_CASE("a poster that would take fewer sheets if it were centred says so") {
    const Choices tiles{{"tile"}, {"paper", "45x45"}, {"marks"}};
    const Prepared cornered = made({square}, tiles);
    CHECK_SAYS(said(cornered),
               "takes 4 sheets from the corner of its page; to use fewer: --center");
    CHECK(to_json(cornered)["size_mm"] == nlohmann::ordered_json{40, 40});
    CHECK(made({square}, {{"tile"}, {"paper", "45x45"}, {"center"}}).job.sheet_count() == 1);
}

TEST_CASE("tiles keep to what the machine reaches of each sheet") {
    const Prepared poster = made({drawing({500, 300}, "<path d='M0 0L500 300'/>")},
                                 {{"tile"}, {"paper", "a3"}, {"machine", "axidraw-v3"}});
    CHECK_SAYS(said(poster), "reaches only");
    const Job moved = made({square}, {{"tile"}, {"paper", "30x30"}, {"sheet-offset", "7,9"}}).job;
    check_box(moved.plot.sheet, {{7, 9}, {37, 39}});
    const DryRun run = dry_run(poster.job);
    CHECK(run.report.breaches.empty());
    CHECK(run.report.draw_mm == Approx(std::hypot(500, 300)).epsilon(0.002));
}

TEST_CASE("an overlap is on both sheets, and their marks meet") {
    const Input line = drawing({90, 50}, "<path d='M5 25H85'/>");
    const Job job = made({line}, {{"tile"}, {"paper", "50x50"}, {"overlap", "10"}}).job;
    REQUIRE(job.distinct_sheets() == 2);
    CHECK(ink_distance(on_poster(job.plot), std::vector{polyline({{5, 25}, {50, 25}})}) < 1e-3);
    CHECK(ink_distance(on_poster(job.plot_on(1)), std::vector{polyline({{40, 25}, {85, 25}})}) <
          1e-3);

    for (const double overlap : {0, 10}) {
        const Job marked =
            made({line},
                 {{"tile"}, {"paper", "50x50"}, {"marks"}, {"overlap", std::to_string(overlap)}})
                .job;
        const double seam = 50 - overlap / 2;
        std::vector<Path> wanted{polyline({{5, 25}, {85, 25}})};
        for (const double y : {5, 45}) {
            for (const double rise : {-3, 3}) {
                wanted.push_back(polyline({{seam - 3, y - rise}, {seam + 3, y + rise}}));
            }
        }
        CHECK(ink_distance(put_together(marked), wanted) < 0.05);
        CHECK(marked.plot.sheet.grown(4e-4).contains(bounds(marked)));
    }
}

TEST_CASE("a layer's tiles are those of the whole drawing, and --sheet takes some of them") {
    const Input input =
        drawing({200, 50},
                "<g i:groupmode='layer' i:label='1'><path d='M20 9H150'/></g>"
                "<g i:groupmode='layer' i:label='2'><path d='M90 30h9' stroke='red'/></g>");
    const Choices tiles{{"tile"}, {"paper", "50x50"}, {"center"}};
    const auto with = [&](const Suggestion::Setting& more) {
        Choices choices = tiles;
        choices.push_back(more);
        return made({input}, choices).job;
    };
    const Job whole = made({input}, tiles).job;
    REQUIRE(whole.distinct_sheets() == 3);
    const Job layer = with({"layer", "2"});
    CHECK(layer.plot.label == whole.plot_on(1).label);
    CHECK(ink_distance(all_strokes(layer.plot), whole.plot_on(1).passes.back().strokes) < 1e-6);
    CHECK(with({"sheet", "2-"}).further_sheets == std::vector{whole.plot_on(2)});
    CHECK_SAYS(error_from<UsageError>([&] { with({"sheet", "4"}); }), "makes 3 sheets");
}

TEST_CASE("a grid keeps its gap at any scale, and changes each pen once") {
    const auto grid_of = [](double side, Point corner, Point gap) {
        std::vector<Path> squares;
        for (int cell = 0; cell < 6; ++cell) {
            const int row = cell / 3;
            const Point at = corner + Point{cell % 3 * (side + gap.x), row * (side + gap.y)};
            squares.push_back(outline({at, at + Point{side, side}}));
        }
        return squares;
    };
    const auto ink_of = [](const Choices& choices) {
        return all_strokes(made({square}, choices).job.plot);
    };
    CHECK(ink_distance(ink_of({{"grid", "3x2"}}), grid_of(40, {10, 10}, {5, 5})) < 1e-6);
    CHECK(ink_distance(ink_of({{"grid", "3x2"}, {"gap", "1x2cm"}, {"scale", "0.5"}}),
                       grid_of(20, {5, 5}, {10, 20})) < 1e-6);
    CHECK(
        ink_distance(
            ink_of(
                {{"grid", "3x2"}, {"gap", "10"}, {"paper", "100x100"}, {"fit"}, {"margin", "10"}}),
            grid_of(20, {10, 25}, {10, 10})) < 1e-6);
    const Plot plot = made({two_pens}, {{"grid", "2x2"}}).job.plot;
    CHECK(plot.passes.size() == 2);
    CHECK(draw_length(plot) == Approx(160));
}

TEST_CASE("files and pages make a queue, in which a blank page is passed over") {
    const Input book = drawing({50, 50},
                               "<s:namedview><i:page x='0' y='0' width='50' height='50'/>"
                               "<i:page x='60' y='0' width='50' height='50'/>"
                               "<i:page x='120' y='0' width='50' height='50'/></s:namedview>"
                               "<path d='M5 5h10M125 5h30'/>",
                               "book.svg");
    const Input code{"bar.gcode", "G21\nG0 Z5\nG0 X5 Y5\nG1 Z0 F500\nG1 X25\nG0 Z5\n"};
    const Prepared queue =
        made({book, square, code}, {{"page", "all"}, {"copies", "2"}, {"machine", "grbl-z"}});
    CHECK(names_of(queue.job) == std::vector<std::string>{"book.svg, page 1", "book.svg, page 3",
                                                          "square.svg", "bar.gcode"});
    CHECK_SAYS(said(queue), "book.svg, page 2: there is nothing to draw");
    const DryRun run = dry_run(queue.job, {.keep_ink = true});
    CHECK(run.report.draw_mm == Approx(2 * (10 + 30 + 160 + 20)).epsilon(0.002));
    CHECK(run.report.seconds == Approx(queue.timeline.total).epsilon(0.02));
    CHECK(to_json(queue)["draw_mm"] == 440);
    REQUIRE(run.further_drawn.size() == 3);
    for (std::size_t i = 0; i < 3; ++i) {
        CHECK(ink_distance(all_strokes(run.further_drawn[i]),
                           all_strokes(queue.job.further_sheets[i])) < 0.05);
    }
    CHECK(names_of(made({book}, {{"page", "3,1"}}).job) ==
          std::vector<std::string>{"page 3", "page 1"});
    CHECK_SAYS(error_from<InputError>([&] { made({book}, {{"page", "3-4"}}); }), "no page 4");
    CHECK_SAYS(error_from<UsageError>([&] { made({square, code}, {}); }), "--machine");
}

TEST_CASE("--feed lays the sheets along a roll, and refuses a bed that is too short") {
    const Choices three{{"machine", "hpgl-cutter"}, {"copies", "3"}, {"feed"}, {"gap", "10"}};
    const Prepared roll = made({two_pens}, three, {Mode::Kind::plot});
    REQUIRE(roll.job.sheet_count() == 1);
    REQUIRE(roll.job.plot.passes.size() == 6);
    check_box(bounds(roll.job.plot.passes[4].strokes), {{150, 50}, {170, 50}});
    CHECK_SAYS(error_from<InputError>([] {
                   made({square}, {{"machine", "axidraw-v3"}, {"copies", "5"}, {"feed"}},
                        {Mode::Kind::plot});
               }),
               "5 sheets in a row take 320 x 60 mm");
}

TEST_CASE("a file holds all the copies if it can wait or feed, and else says so") {
    const auto file = [](Format format, Choices choices) {
        choices.push_back({"copies", "3"});
        const Prepared prepared = made({square}, choices, {Mode::Kind::convert, format});
        return std::pair{written(prepared, format), said(prepared)};
    };
    const std::string waiting = file(Format::gcode, {}).first;
    const Plot read_back = made({{"copies.gcode", waiting}}, {}).job.plot;
    CHECK(draw_length(read_back) == Approx(480));
    CHECK(read_back.passes.size() == 3);

    const std::string unattended = file(Format::gcode, {{"copy-delay", "1min"}}).first;
    CHECK(unattended.find("M0") == std::string::npos);
    CHECK(made({{"copies.gcode", unattended}}, {}).timeline.total > 120);
    CHECK_SAYS(file(Format::gcode, {{"set", "paper.feed=G4 P{height}"}}).first, "G4 P60\n");

    const auto [fed, warnings] = file(Format::hpgl, {{"set", "paper.feed=PG"}});
    CHECK(warnings.empty());
    const Job pages = made({{"copies.hpgl", fed}}, {{"page", "all"}}).job;
    CHECK(pages.distinct_sheets() == 3);
    CHECK(draw_length(pages.plot_on(2)) == Approx(160));
    CHECK_SAYS(file(Format::hpgl, {}).second, "holds one copy");
}

TEST_CASE("the picture of a poster shows it whole, and its frames are not plotted") {
    const Prepared poster = made({square}, {{"tile"}, {"paper", "30x30"}}, {Mode::Kind::simulate});
    const std::string picture = written(poster, Format::svg);
    CHECK_SAYS(picture, "% sheets");
    const Plot seen = made({{"layout.svg", picture}}, {}).job.plot;
    CHECK(draw_length(seen) == Approx(160).epsilon(1e-4));
    CHECK(distance(bounds(seen).size(), Point{40, 40}) < 0.01);
    CHECK_SAYS(error_from<UsageError>([&] { written(poster, Format::steps); }), "--sheet");
}

TEST_CASE("impossible sheets are refused with the way out") {
    for (const auto& [choices, words] : std::vector<std::pair<Choices, std::string>>{
             {{{"copies", "0"}}, "from 1 to 10000"},
             {{{"copies", "2.5"}}, "not a whole number"},
             {{{"copy-delay", "-1"}}, "not a time"},
             {{{"copy-delay", "3 days"}}, "not a time"},
             {{{"grid", "3"}}, "as in 3x2"},
             {{{"gap", "-1"}}, "0 or more"},
             {{{"page", "3-1"}}, "backwards"},
             {{{"sheet", ","}}, "count from 1"},
             {{{"tile"}}, "--paper"},
             {{{"tile"}, {"paper", "a4"}, {"fit"}}, "--scale"},
             {{{"tile"}, {"paper", "a6"}, {"overlap", "60"}}, "no room"},
             {{{"tile"}, {"paper", "a6"}, {"scale", "9000"}}, "more than 1000 tiles"},
             {{{"tile"}, {"paper", "30x30"}, {"copies", "3000"}}, "10000 sheets in all"},
             {{{"grid", "9x9"}, {"gap", "10"}, {"fit"}}, "no room"},
         }) {
        CHECK_SAYS(error_from<UsageError>([&wrong = choices] { made({square}, wrong); }), words);
    }
    CHECK_SAYS(said(made({square}, {{"marks"}})), "--marks does nothing without --tile");
}

}  // namespace
}  // namespace plotline::test::sheets
