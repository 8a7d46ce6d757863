#include <numbers>

#include "tests/host/import/dxf/files.hpp"

namespace plotline::test {
namespace {

constexpr const char* dashed_type = "LTYPE 2=Dashed 49=4 49=-2 LTYPE 2=Dots 49=0 49=-5";

std::string hatch_of(const std::string& boundaries, const std::string& pattern, int style = 0) {
    return "HATCH 70=0 91=1 " + boundaries + " 75=" + std::to_string(style) + " 78=1 " + pattern;
}

constexpr const char* ten_square =
    "92=3 72=0 73=1 93=4 10=0 20=0 10=10 20=0 10=10 20=10 10=0 20=10";

TEST_CASE("a dashed line starts and ends with a dash") {
    const std::vector<std::vector<Point>> dashes{
        {{0, 0}, {3, 0}}, {{5, 0}, {9, 0}}, {{11, 0}, {14, 0}}};
    check_polylines({"LINE 6=DASHED 11=14", "", dashed_type}, dashes);
    check_polylines({"LINE 8=a 11=14", "", std::string(dashed_type) + " LAYER 2=A 6=Dashed"},
                    dashes);
    check_polylines(
        {"INSERT 2=b 6=Dashed 41=2 42=2", "BLOCK 2=b LINE 6=ByBlock 11=7 ENDBLK", dashed_type},
        dashes);
    check_polylines({"LINE 6=Dashed 48=4 11=14", "", dashed_type, "9=$LTSCALE 40=0.25"}, dashes);
    check_polylines({"LINE 6=Dashed 11=5", "", dashed_type}, {{{0, 0}, {5, 0}}});
    check_polylines({"LINE 6=Dots 11=15", "", dashed_type},
                    {{{0, 0}}, {{5, 0}}, {{10, 0}}, {{15, 0}}});
}

TEST_CASE("the dashes of a circle are equal arcs") {
    const std::vector<Path> dashes = ink_of({"CIRCLE 6=Dashed 40=10", "", dashed_type});
    REQUIRE(dashes.size() == 10);
    for (const Path& dash : dashes) {
        CHECK(std::holds_alternative<Arc>(dash.segments.front()));
        CHECK(length(dash) == doctest::Approx(4 * std::numbers::pi / 3));
    }
}

TEST_CASE("dashes start anew at a polyline's corners, unless it says otherwise") {
    const std::string corners = " 6=Dashed 10=0 20=0 10=9 20=0 10=9 20=9";
    check_polylines({"LWPOLYLINE" + corners, "", dashed_type},
                    {{{0, 0}, {3.5, 0}}, {{5.5, 0}, {9, 0}, {9, 3.5}}, {{9, 5.5}, {9, 9}}});
    check_polylines({"LWPOLYLINE 70=128" + corners, "", dashed_type},
                    {{{0, 0}, {2, 0}}, {{4, 0}, {8, 0}}, {{9, 1}, {9, 5}}, {{9, 7}, {9, 9}}});
}

TEST_CASE("what a line type cannot show is told") {
    const DxfFile fine{"LINE 6=Dashed 48=1e-9 11=14", "", dashed_type};
    check_polylines(fine, {{{0, 0}, {14, 0}}});
    CHECK_SAYS(told_of(fine), "drew without gaps 1 dashed line");
    CHECK_SAYS(told_of({"LINE 6=Gas 11=14", "", "LTYPE 2=Gas 49=4 74=0 49=-2 74=2 9=GAS"}),
               "left out the letters and shapes in the line type of 1 line");
    check_polylines({"LINE 6=Zigzag 11=14", "", "LTYPE 2=Zigzag 49=0.001 49=-2 74=4"},
                    {{{0, 0}, {14, 0}}});
}

TEST_CASE("a hatch's lines go through its base point, and leave out islands") {
    const std::string island = " 92=2 72=0 73=1 93=4 10=4 20=4 10=6 20=4 10=6 20=6 10=4 20=6";
    const std::string pattern = "53=0 43=0 44=101 45=0 46=-4";
    check_polylines({hatch_of(ten_square + island, pattern)},
                    {{{0, 1}, {10, 1}}, {{0, 5}, {4, 5}}, {{6, 5}, {10, 5}}, {{0, 9}, {10, 9}}});
    check_polylines({hatch_of(ten_square + island, pattern, 2)},
                    {{{0, 1}, {10, 1}}, {{0, 5}, {10, 5}}, {{0, 9}, {10, 9}}});
}

TEST_CASE("a hatch's dashes are staggered from line to line") {
    check_polylines({hatch_of(ten_square, "53=90 43=2 44=1 45=5 46=2 79=2 49=3 49=-4")},
                    {{{2, 1}, {2, 4}}, {{2, 8}, {2, 10}}, {{7, 3}, {7, 6}}});
}

TEST_CASE("a boundary's edges may be of any kind, and run either way") {
    const auto outline = [](const std::string& edges) {
        return ink_of({"HATCH 70=1 91=1 92=1 " + edges + " 97=0 75=0 98=1 10=99 20=99"});
    };
    const std::vector<Path> upper_half{{{circular_arc({5, 0}, {}, std::numbers::pi)}},
                                       polyline({{-5, 0}, {5, 0}})};
    const std::string base = "72=1 10=-5 20=0 11=5 21=0 ";
    for (const char* top : {"72=2 10=0 20=0 40=5 50=0 51=180 73=1", "72=2 40=5 50=180 51=360 73=0",
                            "72=3 11=0 21=5 40=1 50=270 51=90 73=1"}) {
        CHECK(ink_distance(outline(base + top), upper_half) < 0.005);
    }
    // On an ellipse, 45 degrees is the true angle.
    check_box(bounds(outline("72=3 11=20 21=0 40=0.75 50=0 51=45 73=1")), {{12, 0}, {20, 12}});
    check_box(bounds(outline(base + "72=4 94=2 40=0 40=0 40=0 40=1 40=1 40=1 "
                                    "10=5 20=0 10=0 20=8 10=-5 20=0")),
              {{-5, 0}, {5, 4}});
}

TEST_CASE("a pattern that is too dense becomes a fill, and is named") {
    for (const char* pattern :
         {"53=0 46=1e-9", "53=0 44=1 46=4 49=1e-9 49=-1e-9", "53=0 46=1e-300"}) {
        const DxfFile file{hatch_of(ten_square, pattern)};
        check_ink(file, {outline({{0, 0}, {10, 10}})});
        CHECK_SAYS(told_of(file), "drew a plain fill for 1 hatch pattern");
    }
}

}  // namespace
}  // namespace plotline::test
