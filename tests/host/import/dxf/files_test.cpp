#include "tests/host/import/dxf/files.hpp"

#include <bit>
#include <cstdint>

#include "host/import/readers.hpp"
#include "plotline/prepare.hpp"

namespace plotline::test {
namespace {

constexpr const char* slope = "LINE 11=40 21=30";

std::string refusal_of_bytes(const std::string& bytes) {
    return error_from<InputError>([&] { (void)read::dxf(bytes, "test.dxf"); });
}

Point page_of(const DxfFile& file, const read::SvgOptions& options = {}) {
    return read::dxf(file.bytes(), "test.dxf", options).page;
}

/// A red line to (40, 30). Up to R12, a code has one byte.
std::string binary_file(std::size_t code_bytes) {
    std::string bytes("AutoCAD Binary DXF\r\n\x1a\0", 22);
    const auto put = [&](std::uint64_t bits, std::size_t count) {
        for (; count > 0; --count, bits >>= 8U) bytes += static_cast<char>(bits);
    };
    const auto group = [&](unsigned code, std::uint64_t bits, std::size_t count) {
        if (code > 254 && code_bytes == 1) put(255, 1);
        put(code, code > 254 ? 2 : code_bytes);
        put(bits, count);
    };
    const auto text = [&](unsigned code, const std::string& value) {
        group(code, 0, 0);
        bytes += value + '\0';
    };
    text(0, "SECTION");
    text(2, "ENTITIES");
    text(0, "LINE");
    group(62, 1, 2);
    group(310, 2, 3);
    group(11, std::bit_cast<std::uint64_t>(40.0), 8);
    group(21, std::bit_cast<std::uint64_t>(30.0), 8);
    group(1071, 5, 4);
    text(0, "ENDSEC");
    return bytes;
}

TEST_CASE("every way of storing a file is recognised, and gives the same line") {
    const std::string plain = groups("SECTION 2=ENTITIES LINE 62=1 11=40 21=30 ENDSEC EOF");
    const auto with_line_ends = [&](const std::string& end) {
        std::string text;
        for (const char c : plain) text += c == '\n' ? end : std::string(1, c);
        return text;
    };
    for (const std::string& bytes :
         {plain, with_line_ends("\r\n"), with_line_ends("\r"), "\xef\xbb\xbf" + plain + "\x1a junk",
          "999\nmade by hand\n" + plain,
          groups("SECTION 2=ENTITIES LINE 62=~~1 11=40,0 21=+3e1 EOF"), binary_file(1),
          binary_file(2)}) {
        CHECK(read::reader_for("", bytes) == read::reader_for("dxf"));
        const Traced traced = trace_dxf(bytes);
        check_lines(traced, {{{0, 30}, {40, 0}}});
        CHECK(traced.plot.passes[0].pen.color == Color{255, 0, 0});
    }
}

TEST_CASE("the size is true to the file's units") {
    for (const auto& [code, size] : {std::pair{1, 25.4}, {2, 304.8}, {4, 1}, {5, 10}, {6, 1000}}) {
        const DxfFile file{.entities = slope, .header = "9=$INSUNITS 70=" + std::to_string(code)};
        CHECK(distance(page_of(file), Point{40, 30} * size) < 1e-9);
        CHECK(told_of(file).empty());
        CHECK(page_of(file, {.units = 2}) == Point{80, 60});
    }
}

TEST_CASE("units that are assumed are told, with the option") {
    const DxfFile bare{.entities = slope, .header = "9=$INSUNITS 70=0"};
    CHECK(page_of(bare) == Point{40, 30});
    CHECK_SAYS(told_of(bare), "taken to be millimetres; to read them as inches: --units in");
    const DxfFile imperial{.entities = slope, .header = "9=$MEASUREMENT 70=0"};
    CHECK(page_of(imperial).x == doctest::Approx(1016));
    CHECK_SAYS(told_of(imperial), "--units mm");
    CHECK(read::dxf(bare.bytes(), "test.dxf", {.size_matters = false}).warnings.empty());
}

TEST_CASE("a site plan far from the origin plots on the sheet at 1:50") {
    const DxfFile file{.entities = "LINE 10=512000 20=5400000 11=512004 21=5400003", .header = ""};
    Options options;
    set_option(options, "units", "m");
    set_option(options, "scale", "1:50");
    const Prepared prepared = prepare({"plan.dxf", file.bytes()}, options, {}, {});
    CHECK(prepared.fits);
    CHECK(prepared.warnings.empty());
    CHECK(distance(bounds(prepared.job.plot).size(), Point{80, 60}) < 1e-4);
    set_option(options, "scale", "1:25000");
    CHECK(bounds(prepare({"map.dxf", file.bytes()}, options, {}, {}).job.plot).width() ==
          doctest::Approx(0.16));
}

TEST_CASE("what is not drawn is named, and --strict refuses it") {
    const DxfFile file{std::string(slope) +
                           " IMAGE IMAGE 3DSOLID INSERT 2=Lost INSERT 2=Xref DIMENSION "
                           "LINE 11=nan LINE 11=1e300 SPLINE 71=3 10=1",
                       "BLOCK 2=Xref 70=4 ENDBLK"};
    check_polylines(file, {{{0, 0}, {40, 30}}});
    for (const char* part : {"cannot draw 2 IMAGE objects (first on line 41)", "1 3DSOLID object",
                             "lacks its block", "in another file", "1 DIMENSION object", "damaged",
                             "from the origin", "1 SPLINE object"}) {
        CHECK_SAYS(told_of(file), part);
    }
    Options options;
    options.strict = true;
    CHECK_SAYS(error_from<InputError>([&] {
                   (void)prepare({"a.dxf", file.bytes()}, options, {}, {});
               }),
               "cannot be drawn whole");
}

TEST_CASE("the model is the first page, and a layout shows it through its viewports") {
    const DxfFile file{
        .entities =
            "LINE 10=-1000 11=1000 LINE 8=Ice 21=50 LINE 67=1 10=10 20=10 11=20 21=10 "
            "VIEWPORT 67=1 VIEWPORT 67=1 8=Defpoints 10=50 20=40 40=20 41=30 "
            "12=100 22=0 45=300 51=90 331=E",
        .blocks = "BLOCK 2=*Paper_Space ENDBLK",
        .tables = "BLOCK_RECORD 5=B 2=*Paper_Space LAYER 5=E 2=Ice",
        .objects = "LAYOUT 100=AcDbPlotSettings 72=1 100=AcDbLayout 1=Sheet 11=100 21=80 330=B"};
    CHECK(page_of(file) == Point{2000, 50});
    CHECK_SAYS(told_of(file), "to draw \"Sheet\": --page 2");
    const Traced sheet = trace_dxf(file.bytes(), {.page = 2});
    CHECK(sheet.plot.sheet.size() == Point{100, 80});
    check_lines(sheet, {{{10, 70}, {20, 70}}, {{40, 25}, {40, 55}}});
    CHECK_SAYS(error_from<InputError>([&] { page_of(file, {.page = 3}); }), "has 2 pages");
    CHECK(page_of({"LINE 67=1 11=4 21=3"}) == Point{4, 3});
}

TEST_CASE("DWG is recognised whatever its name, and refused with the way out") {
    const std::string dwg("AC1032\0\0\0\0\0\xe8\x03", 13);
    const std::string error = error_from<InputError>([&] {
        (void)prepare({"a.dwg", dwg}, {}, {}, {});
    });
    CHECK_SAYS(error, "a.dwg is a DWG file");
    CHECK_SAYS(error, "save it as DXF");
}

TEST_CASE("a damaged file is refused at its line") {
    CHECK_SAYS(refusal_of_bytes("hello\n"), "test.dxf:1: this is not DXF");
    CHECK_SAYS(refusal_of_bytes(groups("SECTION 2=ENTITIES LINE") + "1.5\n"),
               "test.dxf:7: \"1.5\" stands");
    CHECK_SAYS(refusal_of_bytes(groups("SECTION 2=ENTITIES LINE 11=4")),
               "cut short in its ENTITIES");
    CHECK_SAYS(refusal_of_bytes(binary_file(2).substr(0, 66)), "cut short");
    CHECK_SAYS(refusal_of_bytes(groups("SECTION 2=HEADER ENDSEC EOF")), "no ENTITIES section");
    CHECK_SAYS(refusal_of_bytes(DxfFile{"TEXT 1=" + std::string(70'000, 'a')}.bytes()),
               "limit of 65535");
}

}  // namespace
}  // namespace plotline::test
