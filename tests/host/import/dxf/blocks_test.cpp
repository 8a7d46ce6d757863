#include <fmt/core.h>

#include "tests/host/import/dxf/files.hpp"

namespace plotline::test {
namespace {

constexpr const char* hook_block =
    "BLOCK 2=Hook 10=1 20=1 LWPOLYLINE 10=1 20=1 10=5 20=1 10=5 20=3 ENDBLK";

std::vector<Color> pens_of(const DxfFile& file) {
    std::vector<Color> colors;
    for (const Pass& pass :
         trace_dxf(file.bytes(), {}, {.pens = ink::Options::Pens::color}).plot.passes) {
        colors.push_back(pass.pen.color);
    }
    return colors;
}

std::string refusal_of_dxf(const DxfFile& file) {
    return error_from<InputError>([&] { (void)read::dxf(file.bytes(), "test.dxf"); });
}

TEST_CASE("a block is scaled, turned and mirrored about its base point") {
    check_polylines({"INSERT 2=HOOK 10=10 41=2 42=3 50=90", hook_block},
                    {{{10, 0}, {10, 8}, {4, 8}}});
    check_polylines({"INSERT 2=Hook 10=10 41=-1", hook_block}, {{{10, 0}, {6, 0}, {6, 2}}});
    check_polylines({"INSERT 2=Hook 10=10 230=-1", hook_block}, {{{-10, 0}, {-14, 0}, {-14, 2}}});
    check_polylines({"INSERT 2=Outer 41=2",
                     std::string(hook_block) + " BLOCK 2=Outer INSERT 2=Hook 10=1 50=90 ENDBLK"},
                    {{{2, 0}, {2, 4}, {-2, 4}}});
}

TEST_CASE("a block that is tipped over shows its heights") {
    check_polylines({"INSERT 2=Post 43=2 210=1 230=0", "BLOCK 2=Post LINE 31=5 ENDBLK"},
                    {{{0, 0}, {10, 0}}});
}

TEST_CASE("an array turns with its block, but is not scaled by it") {
    check_polylines(
        {"INSERT 2=Dot 41=9 42=9 50=90 70=2 71=2 44=5 45=3", "BLOCK 2=Dot POINT ENDBLK"},
        {{{0, 0}}, {{0, 5}}, {{-3, 0}}, {{-3, 5}}});
}

TEST_CASE("attributes show their values, and their definitions do not show") {
    const std::string blocks = "BLOCK 2=B ATTDEF 1=default 2=TAG 40=5 ATTDEF 1=C 70=2 40=5 ENDBLK";
    check_ink(
        {"INSERT 2=B 10=20 66=1 ATTRIB 1=A 10=3 40=5 ATTRIB 1=secret 70=1 40=5 SEQEND", blocks},
        ink_of({"TEXT 1=A 10=3 40=5 TEXT 1=C 10=20 40=5"}));
}

TEST_CASE("a clipped block is cut at its boundary") {
    const std::string same = " 40=1 40=0 40=0 40=0 40=0 40=1 40=0 40=0 40=0 40=0 40=1 40=0";
    check_polylines({.entities = "INSERT 102={ACAD_XDICTIONARY 360=A 102=} 2=L 10=10",
                     .blocks = "BLOCK 2=L LINE 11=100 ENDBLK",
                     .objects = "DICTIONARY 5=A 3=ACAD_FILTER 360=B DICTIONARY 5=B 3=SPATIAL 360=C "
                                "SPATIAL_FILTER 5=C 10=2 20=-1 10=6 20=1 71=1" +
                                same + same},
                    {{{12, 0}, {16, 0}}});
}

TEST_CASE("a dimension is its block, without the points that define it") {
    const DxfFile file{"DIMENSION 2=*D1 10=50 20=50",
                       "BLOCK 2=*D1 LINE 11=9 POINT 8=DEFPOINTS 20=4 ENDBLK"};
    check_polylines(file, {{{0, 0}, {9, 0}}});
    CHECK(trace_dxf(file.bytes()).told().empty());
}

TEST_CASE("a leader has the arrowhead of its style, unless it overrides that") {
    const std::string leader = "LEADER 3=S 10=0 20=0 10=20 20=0 10=25 20=5";
    const std::string tables = "DIMSTYLE 2=S 40=2 41=3 BLOCK_RECORD 5=F 2=Tick";
    const std::vector<Point> line{{0, 0}, {20, 0}, {25, 5}};
    check_polylines({leader, "", tables}, {line, {{0, 0}, {6, 1}, {6, -1}, {0, 0}}});
    check_polylines({leader + " 1001=ACAD 1000=DSTYLE 1002={ 1070=41 1040=1 1070=341 1005=F 1002=}",
                     "BLOCK 2=Tick LINE 21=1 ENDBLK", tables},
                    {line, {{0, 0}, {0, -2}}});
}

TEST_CASE("a multileader has its line, dogleg, arrowhead and text") {
    std::vector<Path> expected = ink_of({"MTEXT 1=Hi 10=26 20=2 40=4"});
    expected.push_back(polyline({{6, 0}, {25, 0}}));
    expected.push_back(polyline({{0, 0}, {6, 1}, {6, -1}, {0, 0}}));
    check_ink({"MULTILEADER 300=CONTEXT_DATA{ 41=4 140=6 290=1 304=Hi 12=26 22=2 302=LEADER{ "
               "10=20 20=0 11=1 21=0 40=5 304=LEADER_LINE{ 10=0 20=0 305=} 303=} 301=} 170=1"},
              expected);
}

TEST_CASE("colours come by index, true colour, layer and block") {
    const auto color_of = [](const std::string& entity) {
        return to_hex(
            pens_of({entity + " 11=9",
                     "BLOCK 2=Own LINE 62=0 11=9 ENDBLK BLOCK 2=Zero LINE 8=0 11=9 ENDBLK "
                     "BLOCK 2=Nest INSERT 2=Own 62=0 ENDBLK BLOCK 2=Red LINE 8=red 11=9 ENDBLK",
                     "LAYER 2=red 62=1 LAYER 2=true 62=1 420=1193046"})
                .at(0));
    };
    const std::pair<const char*, const char*> cases[] = {{"LINE", "#000000"},
                                                         {"LINE 62=7", "#000000"},
                                                         {"LINE 420=16777215", "#000000"},
                                                         {"LINE 62=5", "#0000ff"},
                                                         {"LINE 62=23", "#a56752"},
                                                         {"LINE 62=150", "#007fff"},
                                                         {"LINE 62=1 420=255", "#0000ff"},
                                                         {"LINE 8=RED", "#ff0000"},
                                                         {"LINE 8=true", "#123456"},
                                                         {"INSERT 2=Nest 62=3", "#00ff00"},
                                                         {"INSERT 2=Zero 8=red 62=3", "#ff0000"},
                                                         {"INSERT 2=Red 8=true", "#ff0000"}};
    for (const auto& [entity, hex] : cases) CHECK(color_of(entity) == hex);
}

TEST_CASE("layers that are off, frozen or not for plotting are skipped, and named if used") {
    const std::string tables =
        "LAYER 2=off 62=-1 LAYER 2=frozen 70=1 LAYER 2=notes 290=0 LAYER 2=unused 70=1";
    const DxfFile file{
        "LINE 8=on 11=5 CIRCLE 8=off 40=9 CIRCLE 8=frozen 40=9 CIRCLE 8=notes 40=9 "
        "CIRCLE 60=1 40=9",
        "", tables};
    check_polylines(file, {{{0, 0}, {5, 0}}});
    CHECK(trace_dxf(file.bytes()).told() ==
          "skipped the hidden layers: \"off\", \"frozen\", \"notes\"\n");
    // Freezing hides the whole block. Switching off hides only what takes the block's layer.
    check_polylines({"INSERT 2=B 8=off INSERT 2=B 8=frozen 20=3",
                     "BLOCK 2=B LINE 8=on 11=5 CIRCLE 8=0 40=9 ENDBLK", tables},
                    {{{0, 0}, {5, 0}}});
}

TEST_CASE("a layer can be chosen") {
    const DxfFile file{"LINE 8=Cut 11=5 LINE 8=Score 21=7 LINE 8=CUT 21=1"};
    CHECK(trace_dxf(file.bytes(), {}, {.layers = {"Cut"}}).length() == doctest::Approx(6));
}

TEST_CASE("blocks that loop, nest too deep or multiply are refused before they are drawn") {
    CHECK_SAYS(
        refusal_of_dxf({"INSERT 2=A", "BLOCK 2=A INSERT 2=B ENDBLK BLOCK 2=B INSERT 2=A ENDBLK"}),
        "the block \"A\" contains itself");
    const auto chain = [](int levels, const std::string& array) {
        DxfFile file{"INSERT 2=1", fmt::format("BLOCK 2={} POINT ENDBLK", levels)};
        for (int i = 1; i < levels; ++i) {
            file.blocks += fmt::format(" BLOCK 2={} INSERT 2={} {} ENDBLK", i, i + 1, array);
        }
        return file;
    };
    check_polylines(chain(100, ""), {{{0, 0}}});
    CHECK_SAYS(refusal_of_dxf(chain(101, "")), "limit of 100 blocks inside one another");
    CHECK_SAYS(refusal_of_dxf(chain(90, "70=30000 71=30000 44=1 45=1")),
               "limit of 5000000 entities");
    CHECK_SAYS(refusal_of_dxf({"LEADER 3=S 10=0 10=9", "BLOCK 2=A LEADER 3=S 10=0 10=9 ENDBLK",
                               "DIMSTYLE 2=S 41=1 341=F BLOCK_RECORD 5=F 2=A"}),
               "limit of 100 blocks inside one another");
}

}  // namespace
}  // namespace plotline::test
