// From a drawing and a pen set to what each pen does: its turn, speed, heights, offset and slot.
#include <fmt/core.h>

#include <sstream>

#include "common/base/text.hpp"
#include "plotline/dry_run.hpp"
#include "plotline/output.hpp"
#include "tests/support/drawings.hpp"

namespace plotline::test {
namespace {

using Typed = std::vector<std::pair<std::string, std::string>>;

/// A line of 40 mm for each, in a layer of that name and in that colour.
std::string layers_of(const Typed& layers) {
    std::string body;
    int y = 15;
    for (const auto& [name, color] : layers) {
        y += 5;
        body += fmt::format(
            "<g inkscape:groupmode='layer' inkscape:label='{}'><path d='M20 {}h40' "
            "stroke='{}'/></g>",
            name, y, color);
    }
    return svg_page(body);
}

std::string three_colors() {
    return layers_of({{"k", "black"}, {"y", "yellow"}, {"r, or so", "red"}});
}

Prepared made_of(const std::string& svg, const Typed& typed, const std::string& config = "",
                 Mode mode = {Mode::Kind::simulate}) {
    Options options;
    for (const auto& [name, value] : typed) set_option(options, name, value);
    return prepare({"pens.svg", svg}, options, mode, parse_config(config, "config.toml"));
}

std::string turns_in(const Prepared& prepared) {
    std::vector<std::string> names;
    names.reserve(prepared.job.plot.passes.size());
    for (const Pass& pass : prepared.job.plot.passes) {
        names.push_back((pass.pause_before ? "!" : "") + pass.pen.name);
    }
    return join(names, " ");
}

std::string notes_of(const Prepared& prepared) {
    std::string text;
    for (const Warning& warning : prepared.warnings) text += warning.message() + '\n';
    return text;
}

std::string written(const Prepared& prepared, Format format) {
    std::ostringstream out;
    write_output(out, prepared, format, false);
    return out.str();
}

/// Checks that a dry run draws the plot, within its limits and in about the time foretold.
double seconds_to_draw(const Prepared& prepared, const Plot& wanted) {
    const DryRun run = dry_run(prepared.job, {.keep_ink = true});
    CHECK(ink_distance(all_strokes(run.drawn), all_strokes(wanted)) < 0.08);
    CHECK(join(run.report.breaches, "; ") == "");
    CHECK(prepared.timeline.total == doctest::Approx(run.report.seconds).epsilon(0.05));
    return run.report.seconds;
}

TEST_CASE("pens take their turns by the drawing, by tone, by a list or by the pen set") {
    const auto turns = [](const std::string& order, const std::string& config = "") {
        return turns_in(made_of(three_colors(), {{"pen-order", order}}, config));
    };
    CHECK(turns("") == "black yellow red");
    CHECK(turns("light-to-dark") == "yellow red black");
    CHECK(turns("dark-to-light") == "black red yellow");
    CHECK(turns("Red") == "red black yellow");
    CHECK(turns("#ffff00, green, r, or so,yellow") == "yellow red black");
    const std::string set = "[pens.red]\n[pens.blue]\n[pens.yellow]\n[pens.black]";
    CHECK(turns("", set) == "red yellow black");
    CHECK(turns("black", set) == "black red yellow");
    CHECK(turns("drawing", set) == "black yellow red");
    CHECK_SAYS(error_from<UsageError>([&] { turns("set"); }), "no pen set");
    CHECK_SAYS(error_from<UsageError>([&] { turns("light-to-drak"); }), "light-to-dark");
    CHECK_SAYS(notes_of(made_of(three_colors(), {{"pen-order", "green"}})), "black, yellow, red");
}

TEST_CASE("no pen is moved across a pause, and a pen's layers stay together") {
    const std::string svg = layers_of(
        {{"a", "black"}, {"b", "red"}, {"+s5", "black"}, {"!c", "black"}, {"d", "yellow"}});
    CHECK(turns_in(made_of(svg, {})) == "black black red !black yellow");
    CHECK(turns_in(made_of(svg, {{"pen-order", "light-to-dark"}})) ==
          "red black black !yellow black");
}

TEST_CASE("a layer's codes are read as AxiDraw's software reads them") {
    const auto pass_of = [](const std::string& name) {
        return made_of(layers_of({{name, "black"}}), {{"machine", "axidraw-v3"}})
            .job.plot.passes[0];
    };
    const auto codes = [&](const std::string& name) { return join(pass_of(name).settings, " "); };
    CHECK(codes("5+S25+H40 sky") == "motion.draw_speed=50.211 pen.down=40");
    CHECK(codes("!+h10+h0") == "pen.down=0");
    CHECK(codes("+h20+h101+s0") == "pen.down=20");
    for (const char* plain : {"sky +S10", "5 +S10", "+x+S10", "+S"}) CHECK(codes(plain) == "");
    CHECK(pass_of("2+D1500").delay == 1.5);
    CHECK_SAYS(error_from<InputError>([&] { pass_of("+H70"); }), "layer \"+H70\"");
    const Prepared other = made_of(layers_of({{"+H40", "black"}}), {{"machine", "grbl-z"}});
    CHECK(other.job.plot.passes[0].settings.empty());
    CHECK_SAYS(notes_of(other), "+H40");
}

TEST_CASE("a layer's speed and delay take their time on every family, and in files") {
    const std::string svg = layers_of({{"1", "black"}, {"2+S5+D2000", "black"}, {"3", "black"}});
    const std::string plain = layers_of({{"1", "black"}, {"2", "black"}, {"3", "black"}});
    for (const std::string name : {"axidraw-v3", "plotline-uno", "grbl-z", "marlin", "hp7475a"}) {
        INFO(name);
        const Typed typed{{"machine", name}, {"speed", "40"}, {"optimize", "off"}};
        const Prepared coded = made_of(svg, typed);
        const double more =
            seconds_to_draw(coded, coded.job.plot) - made_of(plain, typed).timeline.total;
        CHECK(more > 2 + 3 - 0.5);  // 40 mm at 10 mm/s, not at 40. An HP rounds both.
        CHECK(more < 2 + 3 + 1.3);
    }
    const std::string gcode = written(made_of(svg, {{"machine", "grbl-z"}}), Format::gcode);
    CHECK(gcode.find("G4 P2\n") < gcode.find("F603"));
    CHECK(gcode.find("F603") < gcode.rfind("F3000"));
    CHECK_SAYS(written(made_of(svg, {{"machine", "hp7475a"}}), Format::hpgl), "VS1;");
}

TEST_CASE("pens of other lengths, speeds and offsets all put their ink in its place") {
    const Typed heights{{"axidraw-v3", "up = 90\ndown = 70"},
                        {"plotline-uno", "up = 2200\ndown = 1900"},
                        {"grbl-z", "up = 14\ndown = 9"},
                        {"hp7475a", ""}};
    for (const auto& [name, own] : heights) {
        INFO(name);
        const std::string set =
            "[pens.black]\n[pens.yellow]\nspeed = 70\noffset = [3, -2]\n" + own + "\n[pens.red]";
        const Prepared prepared = made_of(three_colors(), {{"machine", name}}, set);
        seconds_to_draw(prepared, prepared.job.plot);
    }
}

TEST_CASE("a file lifts for the longer pen before it is put in, and allows for its offset") {
    const std::string set =
        "[pens.black]\n[pens.yellow]\nup = 14\ndown = 9\nspeed = 20\noffset = [3, 0]\n[pens.red]";
    const Typed typed{{"machine", "grbl-z"}, {"optimize", "off"}};
    const std::string gcode = written(made_of(three_colors(), typed, set), Format::gcode);
    CHECK_SAYS(gcode, "Z14\nX0 Y0\n; pen 2");
    CHECK_SAYS(gcode, "Z9\nG1 X57 F1200\nG0 Z14\nX0 Y0\n; pen 3");
    CHECK(written(made_of(three_colors(), {typed[0], {"speed", "30"}}, set), Format::gcode)
              .find("F1200") == std::string::npos);
}

TEST_CASE("a pen that cannot suit the machine is refused, or its heights are left out") {
    const auto refusal = [](const std::string& own) {
        return error_from<InputError>([&] {
            made_of(three_colors(), {{"machine", "axidraw-v3"}}, "[pens.red]\n" + own);
        });
    };
    CHECK_SAYS(refusal("down = 130"), "the pen red does not suit axidraw-v3: pen.down");
    CHECK_SAYS(refusal("down = 70"), "would lift the pen to draw");
    CHECK_SAYS(refusal("offset = [30, 0]"), "cannot reach");
    CHECK_SAYS(refusal("well = [400, 10]"), "leaves the travel");
    CHECK_SAYS(refusal("well = 3"), "config.toml:2");
    const Prepared elsewhere = made_of(three_colors(), {{"machine", "grbl-z"}},
                                       "machine = 'axidraw-v3'\n[pens.red]\ndown = 40\nspeed = 9");
    CHECK(elsewhere.job.plot.passes[0].pen.settings ==
          std::vector<std::string>{"motion.draw_speed=9"});
    CHECK_SAYS(notes_of(elsewhere), "are for axidraw-v3");
}

Typed racked(const std::string& name) {
    return {{"machine", name},
            {"set", "changer.x=[150, 170, 190]"},
            {"set", "changer.y=100"},
            {"set", R"(changer.fetch=["move 0 -9", "down", "speed 9", "move 0 0", "up"])"},
            {"set", R"(changer.return=["move 0 0", "down", "move 0, -9", "wait 0.2"])"}};
}

TEST_CASE("a pen's slot is its own, or its place in the set, or the next that is free") {
    const auto slots = [](const std::string& machine, const std::string& config) {
        const Typed typed = machine == "hp7475a" ? Typed{{"machine", machine}} : racked(machine);
        const Prepared prepared = made_of(layers_of({{"a", "black"}, {"b", "red"}}), typed, config);
        std::vector<int> numbers;
        for (const Slot slot : slots_on(prepared.job, 0)) numbers.push_back(slot.number);
        return numbers;
    };
    CHECK(slots("grbl-z", "") == std::vector{1, 2});
    CHECK(slots("grbl-z", "[pens.black]\n[pens.blue]\n[pens.red]") == std::vector{1, 3});
    CHECK(slots("grbl-z", "[pens.black]\n[pens.red]\nslot = 1") == std::vector{2, 1});
    CHECK(slots("hp7475a", "[pens.black]\nslot = 6\n[pens.red]") == std::vector{6, 1});
}

TEST_CASE("a file with a rack and wells draws what the plot does, and never waits") {
    const std::string set =
        "[pens.black]\nwell = [150, 50]\nrefill = 25\n[pens.yellow]\nspeed = 20\n[pens.red]";
    for (const auto& [name, format] :
         {std::pair{"grbl-z", Format::gcode}, {"plotline-uno", Format::steps}}) {
        INFO(name);
        const Prepared prepared = made_of(three_colors(), racked(name), set);
        const double seconds = seconds_to_draw(prepared, prepared.job.plot);
        const std::string bytes = written(prepared, format);
        if (format == Format::gcode) CHECK(bytes.find("M0") == std::string::npos);
        Options options;
        for (const auto& [option, value] : racked(name)) set_option(options, option, value);
        options.machine_changes.emplace_back("brush.well=[150, 50]");
        if (format == Format::steps) options = {};
        const Prepared file = prepare({"file", bytes, format}, options, {Mode::Kind::simulate});
        REQUIRE(file.job.program);
        CHECK(seconds_to_draw(file, prepared.job.plot) == doctest::Approx(seconds).epsilon(0.1));
    }
}

TEST_CASE("routines are checked: their steps, the travel, and what the drawing covers") {
    const auto refusal = [](const std::string& change, const std::string& name = "axidraw-v3") {
        Typed typed = racked(name);
        typed.emplace_back("set", change);
        return error_from<Error>([&] { made_of(three_colors(), typed); });
    };
    CHECK_SAYS(refusal("changer.y=5"), "changer.fetch leaves the travel for slot 1, at X150 Y-4");
    CHECK_SAYS(refusal("changer.y=[1, 2]"), "must give 1 to 32 slots");
    CHECK_SAYS(refusal(R"(changer.fetch=["down", "move 0 0"])"), "over the paper");
    CHECK_SAYS(refusal(R"(changer.fetch=["move 0"])"), "lacks a number");
    CHECK_SAYS(refusal(R"(changer.fetch=["move 0 0", "height 101"])"), "out of range");
    CHECK_SAYS(refusal(R"(changer.fetch=["mvoe 0 0"])"), "not a step");
    CHECK_SAYS(refusal(R"(changer.fetch=["gcode M3"])"), "takes no G-code");
    CHECK_SAYS(refusal("changer.y=9", "hp7475a"), "whose height plotline can set");
    CHECK_SAYS(error_from<InputError>([] {
                   made_of(three_colors(),
                           {{"machine", "grbl-z"}, {"set", "gcode.pen_change=G0 X0 Y{number}00"}});
               }),
               "for pen 3, gcode.pen_change goes to X0 Y300");
    CHECK_SAYS(
        notes_of(made_of(three_colors(), {{"machine", "grbl-z"}, {"set", "brush.well=[40, 80]"}})),
        "runs into the well");
}

}  // namespace
}  // namespace plotline::test
