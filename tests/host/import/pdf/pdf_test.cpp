// PDF files that are written here, read by the real poppler.
#include "host/import/pdf/pdf.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <cstdlib>
#include <filesystem>

#include "common/base/files.hpp"
#include "common/platform/process.hpp"
#include "host/import/pdf/user_units.hpp"
#include "plotline/prepare.hpp"
#include "tests/support/drawings.hpp"
#include "tests/support/places.hpp"

namespace plotline::test {
namespace {

constexpr double point = 25.4 / 72;

struct PdfPage {
    std::string entries = "/MediaBox[0 0 200.4 100.3]";
    std::string content = "10 20 m 90 20 l 90 40 l S";
};

std::string pdf_file(const std::vector<PdfPage>& pages, const std::string& trailer = "") {
    std::vector<std::string> objects{"<</Type/Catalog/Pages 2 0 R>>", ""};
    std::string kids;
    for (const PdfPage& page : pages) {
        kids += fmt::format("{} 0 R ", objects.size() + 1);
        objects.push_back(fmt::format("<</Type/Page/Parent 2 0 R {}/Contents {} 0 R>>",
                                      page.entries, objects.size() + 2));
        objects.push_back(fmt::format("<</Length {}>>\nstream\n{}\nendstream", page.content.size(),
                                      page.content));
    }
    objects[1] = fmt::format("<</Type/Pages/Count {}/Kids[{}]>>", pages.size(), kids);
    std::string file = "%PDF-1.6\n";
    std::string table = fmt::format("xref\n0 {}\n0000000000 65535 f \n", objects.size() + 1);
    for (std::size_t i = 0; i < objects.size(); ++i) {
        table += fmt::format("{:010} 00000 n \n", file.size());
        file += fmt::format("{} 0 obj\n{}\nendobj\n", i + 1, objects[i]);
    }
    return fmt::format("{}{}trailer\n<</Size {}/Root 1 0 R{}>>\nstartxref\n{}\n%%EOF\n", file,
                       table, objects.size() + 1, trailer, file.size());
}

PdfPage page_of(const std::string& content) {
    return {
        "/MediaBox[0 0 200 100]/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont"
        "/Helvetica>>>>/ExtGState<</M<</BM/Multiply>>/B<</BM/ColorBurn>>>>>>",
        content};
}

const std::string photo = " q 50 0 0 50 10 10 cm BI /W 2/H 1/BPC 8/CS/G/F/AHx ID 2080> EI Q ";
const std::string fax = " q 50 0 0 50 10 10 cm BI /W 2/H 2/IM true/F/AHx ID 8040> EI Q ";

Traced trace_pdf(const std::string& bytes, const read::SvgOptions& options = {}) {
    Traced traced;
    traced.plot = ink::trace(read::pdf(bytes, "test.pdf", options), {}, traced.warnings);
    return traced;
}

std::string pdf_refusal(const std::string& bytes, const read::SvgOptions& options = {}) {
    return error_from<InputError>([&] { trace_pdf(bytes, options); });
}

std::string printed(const std::string& svg) {
    const platform::RunResult result =
        platform::run({.words = {"rsvg-convert", "--format", "pdf"}, .input = svg});
    REQUIRE_MESSAGE(result.succeeded(), "rsvg-convert ", result.failure());
    return result.output;
}

/// Both are in points, from the top left corner.
void check_pdf(const Traced& traced, Point size, std::vector<std::vector<Point>> lines) {
    check_box(traced.plot.sheet, {{}, size * point});
    for (std::vector<Point>& line : lines) {
        for (Point& corner : line) corner = corner * point;
    }
    check_lines(traced, lines);
}

/// While it lives, programs are sought only in its own folder.
struct OwnPath {
    OwnPath() { ::setenv("PATH", folder.path().c_str(), 1); }
    ~OwnPath() { ::setenv("PATH", usual.c_str(), 1); }

    void add(const std::string& name, const std::string& script) const {
        write_file(folder / name, "#!/bin/sh\n" + script);
        std::filesystem::permissions(folder / name, std::filesystem::perms::owner_all);
    }

    TemporaryFolder folder;
    std::string usual = std::getenv("PATH");
};

TEST_CASE("a page has its true size, and is cropped and turned as a viewer shows it") {
    const std::string box = PdfPage{}.entries;
    const std::string file = pdf_file({{},
                                       {box + "/Rotate 90"},
                                       {box + "/Rotate 180"},
                                       {box + "/Rotate 270/CropBox[5 10 150.5 80.5]"},
                                       {"/MediaBox[-50 -50 100 100]"}});
    const auto page = [&](std::size_t number) { return trace_pdf(file, {.page = number}); };
    check_pdf(page(1), {200.4, 100.3}, {{{10, 80.3}, {90, 80.3}, {90, 60.3}}});
    check_pdf(page(2), {100.3, 200.4}, {{{20, 10}, {20, 90}, {40, 90}}});
    check_pdf(page(3), {200.4, 100.3}, {{{190.4, 20}, {110.4, 20}, {110.4, 40}}});
    check_pdf(page(4), {70.5, 145.5}, {{{60.5, 140.5}, {60.5, 60.5}, {40.5, 60.5}}});
    check_pdf(page(5), {150, 150}, {{{60, 80}, {140, 80}, {140, 60}}});
    CHECK(page(1).told() == "");
    CHECK_SAYS(trace_pdf(file).told(), "the file has 5 pages: this is the first");
    CHECK_SAYS(pdf_refusal(file, {.page = 6}), "test.pdf has 5 pages, so there is no page 6");
}

TEST_CASE("a page in larger units than points has its true size too") {
    const PdfPage large{"/MediaBox[0 0 100 50]/UserUnit 2.5"};
    check_pdf(trace_pdf(pdf_file({large})), {250, 125}, {{{25, 75}, {225, 75}, {225, 25}}});
    CHECK_SAYS(trace_pdf(pdf_file({large, {}}), {.page = 1}).told(), "--scale 2.5");

    const std::string objects = "<</UserUnit 10/Type/Page>> <</UserUnit 7 0 R>>";
    std::string packed(200, '\0');
    uLongf size = packed.size();
    REQUIRE(compress(reinterpret_cast<Bytef*>(packed.data()), &size,
                     reinterpret_cast<const Bytef*>(objects.data()), objects.size()) == Z_OK);
    const std::string stream = "<</Type/ObjStm>>stream\r\n" + packed.substr(0, size);
    CHECK(pdf::user_units(stream + "endstream" + stream) == std::vector<double>{10, 10});
    CHECK(pdf::user_units(stream.substr(0, 28)).empty());
}

TEST_CASE("a PDF is known by its bytes, and takes the options of any drawing") {
    const std::string file = pdf_file({{}, page_of("10 20 m 82 20 l S" + photo)});
    Options options;
    set_option(options, "page", "2");
    set_option(options, "scale", "2");
    for (const char* name : {"plan.pdf", "logo.AI", "standard input", "misnamed.svg"}) {
        const Prepared prepared = prepare({name, file}, options, {Mode::Kind::inspect}, {});
        CHECK(prepared.page_count == 2);
        CHECK(draw_length(prepared.job.plot) == doctest::Approx(50.8));
    }
    options.strict = true;
    CHECK_SAYS(error_from<InputError>([&] {
                   static_cast<void>(prepare({"a.pdf", file}, options, {Mode::Kind::inspect}, {}));
               }),
               "a.pdf cannot be drawn whole: cannot draw 1 image");
}

TEST_CASE("pictures are named, with no line of an SVG that nobody has seen") {
    const Traced traced = trace_pdf(pdf_file({page_of("10 20 m 90 20 l S" + photo + fax)}));
    check_pdf(traced, {200, 100}, {{{10, 80}, {90, 80}}});
    CHECK(traced.told() == "cannot draw 2 images: trace it into paths first\n");
}

TEST_CASE("lines that multiply are drawn once each, with their own pens") {
    const Traced traced = trace_pdf(pdf_file({page_of(
        "10 20 m 90 20 l S /M gs 1 0 0 RG 10 40 m 90 45 l S 0 0 1 RG 10 60 m 90 60 l S")}));
    check_pdf(traced, {200, 100},
              {{{10, 80}, {90, 80}}, {{10, 60}, {90, 55}}, {{10, 40}, {90, 40}}});
    CHECK(traced.plot.passes.size() == 3);
    CHECK(traced.told() == "");
}

TEST_CASE("a blend that SVG lacks loses nothing that was drawn before it") {
    const Traced traced = trace_pdf(pdf_file({page_of("10 20 m 90 20 l S /B gs 99 50 9 9 re f")}));
    const std::vector<Path> line{
        polyline(std::vector{Point{10, 80} * point, Point{90, 80} * point})};
    CHECK(stray(line, traced.strokes()) < 0.01);
}

TEST_CASE("text is drawn as outlines, whatever is asked for") {
    const std::string file = pdf_file({page_of("BT /F 72 Tf 20 20 Td (L) Tj ET")});
    const Traced traced = trace_pdf(file, {.text = read::SvgOptions::Text::stroke});
    CHECK(bounds(traced.plot).height() == doctest::Approx(18).epsilon(0.1));
    CHECK_SAYS(traced.told(), "text comes as outlines");
}

TEST_CASE("a page with nothing for a pen is refused, with what to do") {
    for (const std::string& scan : {photo, fax, "1 g 0 0 200 100 re f" + photo,
                                    photo + "BT 3 Tr /F 12 Tf 20 20 Td (recognised) Tj ET"}) {
        const std::string said = pdf_refusal(pdf_file({page_of(scan)}));
        CHECK_SAYS(said, "test.pdf is a scan or a picture");
        CHECK_SAYS(said, "Trace Bitmap");
    }
    CHECK_SAYS(pdf_refusal(pdf_file({page_of(""), {}})), "page 1 of test.pdf is blank");
}

TEST_CASE("a locked or damaged file is refused, and a damaged page is named") {
    const std::string key(64, 'a');
    const std::string lock =
        fmt::format("/ID[<00><00>]/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{0}>/U<{0}>>>", key);
    CHECK_SAYS(pdf_refusal(pdf_file({{}}, lock)), "test.pdf is locked with a password");
    CHECK_SAYS(pdf_refusal(pdf_file({{}}).substr(0, 100)), "test.pdf is damaged or cut short");
    CHECK_SAYS(pdf_refusal(pdf_file({page_of("/Gone Do" + photo)})), "export it again with");
    CHECK_SAYS(pdf_refusal("Not found"), "test.pdf is not a PDF");

    const Traced traced = trace_pdf(pdf_file({page_of("10 20 m 90 20 l S /Gone Do")}));
    REQUIRE(traced.warnings.size() == 1);
    CHECK(traced.warnings[0].kind == Warning::Kind::omission);
    CHECK_SAYS(traced.told(), "Gone");
}

TEST_CASE("an Illustrator file that holds only its notice is refused") {
    PdfPage notice = page_of(
        "BT /F 5 Tf 5 50 Td (This is a File that was) Tj 0 -6 Td "
        "(saved without PDF Content.) Tj ET");
    CHECK(trace_pdf(pdf_file({notice})).length() > 0);
    notice.entries += "/PieceInfo<</Illustrator<</Private<</AIPrivateData1 null>>>>>>";
    CHECK_SAYS(pdf_refusal(pdf_file({notice})), "Create PDF Compatible File");
}

TEST_CASE("a poppler that is missing or crashes is told apart from a bad file") {
    const OwnPath path;
#ifndef __APPLE__  // There it is also sought outside PATH.
    CHECK_SAYS(pdf_refusal(pdf_file({{}})), "sudo apt install poppler-utils");
#endif
    path.add("pdfinfo", "echo 'Pages: 1'");
    path.add("pdftocairo", "kill -KILL $$");
    CHECK_SAYS(pdf_refusal(pdf_file({{}})), "test.pdf cannot be read: pdftocairo crashed");
}

TEST_CASE("a drawing that librsvg has printed plots the ink of its SVG") {
    for (const char* name : {"docs/examples/rosette.svg", "docs/examples/strokes.svg"}) {
        INFO(name);
        const std::string svg = read_file(source_path(name), read::largest_svg);
        CHECK(ink_distance(trace_pdf(printed(svg)).strokes(), trace_file(svg).strokes()) < 0.05);
    }
}

TEST_CASE("lines under a mask, which poppler makes a picture of, are drawn whole") {
    const Traced traced = trace_pdf(
        printed(svg_page("<mask id='m'><circle cx='50' cy='50' r='90' fill='white'/></mask>"
                         "<path d='M20 20L80 70' stroke='black' mask='url(#m)'/>")));
    check_lines(traced, {{{20, 20}, {80, 70}}});
    CHECK_SAYS(traced.told(), "cannot draw 1 picture mask");
}

}  // namespace
}  // namespace plotline::test
