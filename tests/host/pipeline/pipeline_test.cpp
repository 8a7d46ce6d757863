#include <sstream>

#include "common/base/files.hpp"
#include "plotline/output.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/places.hpp"

using namespace plotline;
using enum Mode::Kind;

namespace {

Input example() {
    return read_input(test::source_path("docs/examples/calibration.svg"));
}

Input page_with(const std::string& body) {
    return {"page.svg", R"(<svg xmlns="http://www.w3.org/2000/svg" width="900mm" height="100mm"
                            viewBox="0 0 900 100" stroke="black">)" +
                            body + "</svg>"};
}

Input converted(Format format) {
    std::ostringstream out;
    write_output(out, prepare(example(), {}, {convert, format}), format);
    return {"standard input", out.str()};
}

}  // namespace

TEST_CASE("every format that is written reads back, unnamed, as the same ink") {
    const auto wanted = test::all_strokes(prepare(example(), {}, {inspect}).job.plot);
    for (const Format format : {Format::svg, Format::gcode, Format::hpgl, Format::steps}) {
        CAPTURE(std::string(name_of(format)));
        const Prepared again = prepare(converted(format), {}, {simulate});
        CHECK(test::ink_distance(test::all_strokes(again.job.plot), wanted) < 0.06);
        CHECK(again.job.program.has_value() == (format != Format::svg));
    }
}

TEST_CASE("a file is sent as it is only to a machine of its language, and only if unchanged") {
    const Input gcode = converted(Format::gcode);
    CHECK(prepare(gcode, {.machine = "grbl-z"}, {plot}).job.program);
    CHECK_FALSE(prepare(gcode, {.machine = "plotline-uno"}, {plot}).job.program);
    const Prepared halved = prepare(gcode, {.machine = "grbl-z", .place = {.scale = 0.5}}, {plot});
    CHECK_FALSE(halved.job.program);
    CHECK(bounds(halved.job.plot).max.x == doctest::Approx(55).epsilon(0.001));
}

TEST_CASE("the options, then the config, then the format choose the machine; plot never guesses") {
    const auto chosen = [](const Options& options, Mode mode, const Config& config) {
        return prepare(example(), options, mode, config).job.machine.name;
    };
    CHECK(chosen({}, {convert, Format::gcode}, {}) == "grbl-z");
    CHECK(chosen({}, {convert, Format::hpgl}, {"marlin"}) == "hp7475a");
    CHECK(chosen({}, {convert, Format::calcomp}, {}) == "calcomp-565");
    CHECK(chosen({}, {simulate}, {}) == "plotline-uno");
    CHECK(chosen({}, {plot}, {"marlin"}) == "marlin");
    CHECK(chosen({.machine = "idraw"}, {plot}, {"marlin"}) == "idraw");
    CHECK_THROWS_AS(chosen({}, {plot}, {}), UsageError);
    CHECK_THROWS_AS(chosen({.machine = "grbl-z"}, {convert, Format::hpgl}, {}), UsageError);
}

TEST_CASE("what is too large can be looked at, at its true size, but not sent") {
    const Input wide = page_with(R"(<path d="M0 5H900M0 6Q450 90 900 6" fill="none"/>)");
    const Prepared looked_at = prepare(wide, {}, {inspect});
    CHECK_FALSE(looked_at.fits);
    CHECK(bounds(looked_at.job.plot).width() == doctest::Approx(900));
    CHECK_FALSE(prepare(wide, {}, {convert, Format::png}).fits);
    CHECK_THROWS_AS(static_cast<void>(prepare(wide, {}, {convert, Format::gcode})), InputError);
}

TEST_CASE("a file that cannot stop for its pens says so") {
    const Input three_pens = page_with(
        R"(<path d="M0 5H9"/><path d="M0 6H9" stroke="red"/><path d="M0 7H40" stroke="blue"/>)");
    const auto told = [&](const Options& options, Mode mode) {
        const Warnings warnings = prepare(three_pens, options, mode).warnings;
        return warnings.empty() ? "" : warnings.back().text;
    };
    CHECK(told({.machine = "hp7475a"}, {convert, Format::hpgl}) == "");
    CHECK_SAYS(told({.machine = "hp7470a"}, {convert, Format::hpgl}), "hp7470a holds only 2");
    CHECK(told({.machine = "hp7470a"}, {convert, Format::hpgl, true}) == "");
    CHECK_SAYS(told({}, {convert, Format::calcomp}), "a .calcomp file cannot stop for a pen");
    CHECK_SAYS(told({.refill = 20}, {convert, Format::hpgl}), "cannot stop for a refill");
}

TEST_CASE("--strict refuses what would otherwise be a warning") {
    const Input input =
        page_with(R"(<path d="M0 5H9"/><image width="5" height="5" href="a.png"/>)");
    CHECK(prepare(input, {}, {inspect}).warnings.size() == 1);
    CHECK_SAYS(
        test::error_from<InputError>([&] { return prepare(input, {.strict = true}, {inspect}); }),
        "image");
}

TEST_CASE("hatching keeps its spacing on paper, however much --fit enlarges it") {
    Options options;
    for (const auto& [name, value] : {std::pair{"fill", "hatch"},
                                      {"hatch-spacing", "2mm"},
                                      {"paper", "100x100"},
                                      {"fit", ""}}) {
        set_option(options, name, value);
    }
    const Input square = page_with(R"(<rect x="1" y="1" width="5" height="5" stroke="none"/>)");
    const double drawn = draw_length(prepare(square, options, {inspect}).job.plot);
    CHECK(drawn > 100.0 * 100 / 2 * 0.95);
    CHECK(drawn < 100.0 * 100 / 2 + 700);
}

TEST_CASE("a version 1 config opens whole, and its pens take the nearest colours") {
    const std::string path = test::source_path("tests/data/config-v1.toml");
    const Config config = parse_config(read_file(path, 1000), path);
    CHECK(config.machine == "grbl-servo");
    CHECK(config.port == "/dev/ttyUSB0");
    CHECK(config.pens ==
          std::vector<Pen>{{"red", {255, 0, 0}, 0.3}, {"fineliner", {16, 24, 32}, 0.1}});
    const Input input =
        page_with(R"(<path d="M0 5H9" stroke="tomato"/><path d="M0 7H9" stroke="crimson"/>)");
    CHECK(pens_of(prepare(input, {}, {inspect}, config).job.plot) == std::vector{config.pens[0]});
    CHECK_SAYS(
        test::error_from<InputError>([] { return parse_config("\nmachin = 'x'", "config.toml"); }),
        "config.toml:2");
}
