#include "tests/host/import/dxf/files.hpp"

namespace plotline::test {
namespace {

using doctest::Approx;

Box box_of_text(const std::string& fields) {
    return bounds(ink_of({"TEXT 1=HEH 40=10 " + fields}));
}

Box box_of_mtext(const std::string& text, const std::string& fields = {}) {
    return bounds(ink_of({"MTEXT 40=3 1=" + text + ' ' + fields}));
}

std::string layer_name_in(const std::string& version, const std::string& page,
                          const std::string& bytes) {
    const DxfFile file{.entities = "POINT 8=" + bytes,
                       .header = "9=$ACADVER 1=" + version + " 9=$DWGCODEPAGE 3=" + page};
    return read::dxf(file.bytes(), "test.dxf").layers.at(0).name;
}

TEST_CASE("a TEXT has capitals of its height, and is aligned on its second point") {
    const double width = box_of_text("").width();
    check_box(box_of_text("10=5 20=6 11=99 21=99"), {{5, 6}, {5 + width, 16}});
    check_box(box_of_text("10=99 11=0 72=1"), {{-width / 2, 0}, {width / 2, 10}});
    check_box(box_of_text("10=99 11=0 72=2 73=3"), {{-width, -10}, {0, 0}});
    check_box(box_of_text("10=99 11=0 72=4"), {{-width / 2, -5}, {width / 2, 5}});
    check_box(box_of_text("11=50 72=5"), {{0, 0}, {50, 10}});
    check_box(box_of_text("11=0 21=50 72=3"), {{-500 / width, 0}, {0, 50}});
}

TEST_CASE("a TEXT is turned, stretched, slanted and mirrored") {
    const double width = box_of_text("").width();
    check_box(box_of_text("50=90 41=2"), {{-10, 0}, {0, 2 * width}});
    check_box(box_of_text("51=45"), {{0, 0}, {width + 10, 10}});
    check_box(box_of_text("71=6"), {{-width, -10}, {0, 0}});
    check_box(box_of_text("230=-1"), {{-width, 0}, {0, 10}});
}

TEST_CASE("codes and escapes stand for their letters") {
    const std::vector<Path> plain = ink_of({"TEXT 40=5 1=Ø°±%éA"});
    check_ink({"TEXT 40=5 1=%%c%%D%%p%%%\\U+00E9%%065"}, plain);
    check_ink({"MTEXT 40=5 71=7 3=\\A1;{\\Ftxt.shx;\\C256;%%c°} 1=\\pxql;±%\\U+00e9A"}, plain);
    CHECK(box_of_text("").min.y > bounds(ink_of({"TEXT 40=10 1=%%uHEH"})).min.y + 1);
}

TEST_CASE("texts are read in the file's code page") {
    CHECK(layer_name_in("AC1009", "ANSI_1252", "caf\xe9") == "café");
    CHECK(layer_name_in("AC1015", "ANSI_1251", "\xd1\xeb\xee\xe9") == "Слой");
    CHECK(layer_name_in("AC1009", "dos850", "\x8e") == "Ä");
    CHECK(layer_name_in("AC1015", "ANSI_932", "\x95\x5cU+0041") == "表U+0041");
    CHECK(layer_name_in("AC1021", "ANSI_932", "Слой") == "Слой");
    CHECK(layer_name_in("AC1015", "ANSI_1252", "\\M+1955C\\U+D83D\\U+DE00") == "表😀");
}

TEST_CASE("vertical texts, and characters without a letter, are named") {
    CHECK_SAYS(told_of({"TEXT 7=V 1=A", "", "STYLE 2=V 70=4"}), "1 vertical text");
    CHECK_SAYS(told_of({"TEXT 40=5 1=A表"}), "1 character that the single-line letters lack: 表");
}

TEST_CASE("an MTEXT hangs from its attachment point") {
    const double width = box_of_mtext("HH").width();
    check_box(box_of_mtext("HH\\PH"), {{0, -8}, {width, 0}});
    check_box(box_of_mtext("HH\\PH", "71=5 41=50"), {{-width / 2, -4}, {width / 2, 4}});
    check_box(box_of_mtext("HH\\PH", "71=9 44=2"), {{-width, 0}, {0, 13}});
    check_box(box_of_mtext("HH", "11=0 21=1"), {{0, 0}, {3, width}});
    check_box(box_of_mtext("HH", "50=90"), {{0, 0}, {3, width}});
    check_box(box_of_mtext("\\pxqr;HH", "41=50"), {{50 - width, -3}, {50, 0}});
    check_box(box_of_mtext("HH", "41=50 90=16 45=2"), {{-3, -6}, {53, 3}});
}

TEST_CASE("an MTEXT is broken between words, and runs on into its next column") {
    check_ink({"MTEXT 40=3 41=16 1=HH~HH~HHHHHHHH~H"},
              ink_of({"MTEXT 40=3 1=HH~HH\\PHHHHHHHH\\PH"}));
    check_ink({"MTEXT 40=3 1=A\\PB\\PC 101=Embedded~Object 41=9 71=1 72=2 44=20 45=5"},
              ink_of({"MTEXT 40=3 1=A\\PB MTEXT 10=25 40=3 1=C"}));
}

TEST_CASE("an MTEXT's codes last to the end of their braces") {
    CHECK(box_of_mtext("{\\H2x;H}").height() == Approx(6));
    CHECK(box_of_mtext("{\\H9;}H").height() == Approx(3));
    CHECK(box_of_mtext("\\S1/2;").height() > 6);
    const Plot plot = trace_dxf(DxfFile{"MTEXT 40=3 1=A{\\C1;B}"}.bytes()).plot;
    REQUIRE(plot.passes.size() == 2);
    CHECK(plot.passes[1].pen.color == Color{255, 0, 0});
}

}  // namespace
}  // namespace plotline::test
