#include "tests/host/import/svg/lettered.hpp"

namespace plotline::test {
namespace {

/// Below the top of a line that is one em high.
constexpr double first_baseline = 30 * 25.0 / 32;

Traced flowed(const std::string& size, const std::string& paragraphs) {
    return lettered("<flowRoot style='line-height:1'><flowRegion><rect x='10' " + size +
                    "/></flowRegion>" + paragraphs + "</flowRoot>");
}

TEST_CASE("flowed text breaks between words, and at the end of a paragraph") {
    const double y = first_baseline;
    check_lines(
        flowed("width='40' height='95'", "<flowPara>I I I</flowPara><flowPara>I</flowPara>"),
        {letter_i(10, y), letter_i(34, y), letter_i(10, y + 30), letter_i(10, y + 60)});
}

TEST_CASE("flowed lines are aligned in their frame") {
    const auto aligned = [](const std::string& how) {
        return flowed("width='40' height='95'",
                      "<flowPara style='text-align:" + how + "'>I I I</flowPara>");
    };
    const double y = first_baseline;
    check_lines(aligned("center"), {letter_i(14, y), letter_i(38, y), letter_i(26, y + 30)});
    check_lines(aligned("end"), {letter_i(18, y), letter_i(42, y), letter_i(42, y + 30)});
    check_lines(aligned("justify"), {letter_i(10, y), letter_i(42, y), letter_i(10, y + 30)});
}

TEST_CASE("text that does not fit its frame is reported") {
    const Traced traced = flowed("width='20' height='35'", "<flowPara>I I</flowPara>");
    check_lines(traced, {letter_i(10, first_baseline)});
    CHECK_SAYS(traced.told(), "left out the end of 1 flowed text block");
    CHECK(traced.warnings.at(0).kind == Warning::Kind::omission);
}

TEST_CASE("small letters in a block with a large font are spaced as their Inkscape spaced them") {
    const auto saved_by = [](const std::string& version) {
        std::string file = svg_page(
            "<flowRoot style='font:60px/1 sans-serif'><flowRegion>"
            "<rect width='9' height='150'/></flowRegion><flowPara "
            "font-size='30'>I</flowPara></flowRoot>");
        file.insert(4, " inkscape:version='" + version + "'");
        return trace_file(file, {}, {.text = read::SvgOptions::Text::stroke});
    };
    check_lines(saved_by("0.91"), {letter_i(0, first_baseline)});
    check_lines(saved_by("0.92.4"), {letter_i(0, 2 * first_baseline)});
}

TEST_CASE("empty flowed text needs no warning") {
    CHECK(lettered("<text y='50'>I</text><flowRoot><flowRegion><rect width='9' height='9'/>"
                   "</flowRegion><flowPara/><flowPara> </flowPara></flowRoot>")
              .warnings.empty());
}

TEST_CASE("text wraps at its inline size, and inside one shape round another") {
    check_lines(
        lettered("<text x='10' y='30' style='inline-size:20px;line-height:40px'>I I</text>"),
        {letter_i(10, 30), letter_i(10, 70)});
    check_lines(lettered("<defs><rect id='a' width='30' height='90'/>"
                         "<rect id='b' width='15' height='25'/></defs><text style='line-height:1;"
                         "shape-inside:url(#a);shape-subtract:url(#b)'>I I</text>"),
                {letter_i(15, first_baseline), letter_i(0, first_baseline + 30)});
}

TEST_CASE("lines that the editor has placed are not broken again") {
    check_lines(lettered("<text style='inline-size:9px'><tspan x='10' y='50'>I I</tspan></text>"),
                {letter_i(10, 50), letter_i(34, 50)});
}

}  // namespace
}  // namespace plotline::test
