#include <zlib.h>

#include "tests/support/drawings.hpp"

namespace plotline::test {
namespace {

const std::string a_line = "<path d='M10 10H60' stroke='black'/>";

std::string gzipped(std::string text) {
    z_stream stream{};
    deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
    std::string packed(deflateBound(&stream, static_cast<uLong>(text.size())), '\0');
    stream.next_in = reinterpret_cast<Bytef*>(text.data());
    stream.avail_in = static_cast<uInt>(text.size());
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = static_cast<uInt>(packed.size());
    deflate(&stream, Z_FINISH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

std::string repeated(const std::string& text, int times) {
    std::string all;
    while (times-- > 0) all += text;
    return all;
}

std::vector<std::string> layer_names(const std::string& file) {
    std::vector<std::string> names;
    for (const Layer& layer : read::svg(file, "test.svg").layers) names.push_back(layer.name);
    return names;
}

TEST_CASE("a page has the size that its producer means") {
    struct Case {
        std::string comment, attributes;
        double width;
        std::string told;
    };
    const std::string inkscape = "xmlns:i='http://www.inkscape.org/namespaces/inkscape' i:version=";
    const std::string illustrator = "<!-- Generator: Adobe Illustrator 27 -->";
    const Case cases[] = {
        {"", "width='2in' height='72pt'", 50.8, ""},
        {"", "height='10cm' viewBox='5 5 200 100'", 200, ""},
        {"", "width='96' height='96'", 25.4,
         "96 dpi, which is a guess; to read it at 72: --dpi 72"},
        {"", "width='100%' height='100%' viewBox='0 0 192 96'", 50.8, "a guess"},
        {"", inkscape + "'0.91 r13725' width='90' height='90'", 25.4, "90 dpi"},
        {"", inkscape + "'1.3' width='96' height='96'", 25.4, ""},
        {illustrator, "viewBox='0 0 72 72'", 25.4, "72 dpi"},
        {"", "width='20,5mm' height='10 MM'", 20.5, "read as 20.5mm"},
        {"", "id='Layer_1' data-name='Layer 1' viewBox='0 0 72 72'", 25.4, "72 dpi"},
        {illustrator, inkscape + "'1.3' width='72' height='72'", 25.4, "72 dpi"},
        {"<?xml version='1.0' standalone='no'?>" + illustrator,
         inkscape + "'1.3' width='96' height='96'", 25.4, ""},
        {"", "viewBox='0 0 70 70' width='9mm' style='width:8cm;height:8cm'", 80, ""},
        {"", "viewBox='0 0 70 70' width='9mm' style='width:500px;height:100%'", 9, ""},
        {"", "", 60.5 * 25.4 / 96, "no page size"},
    };
    for (const Case& given : cases) {
        INFO(given.attributes);
        const Traced traced =
            trace_file(given.comment + "<svg " + given.attributes + ">" + a_line + "</svg>");
        CHECK(traced.plot.sheet.width() == doctest::Approx(given.width));
        CHECK_SAYS(traced.told(), given.told);
        CHECK(traced.warnings.empty() == given.told.empty());
    }
}

TEST_CASE("a given dpi replaces the guess") {
    const Traced traced =
        trace_file("<svg width='300' height='300'>" + a_line + "</svg>", {}, {300});
    CHECK(traced.plot.sheet.width() == doctest::Approx(25.4));
    CHECK(traced.warnings.empty());
}

TEST_CASE("Illustrator is known by its classes, or by a comment further down") {
    for (const std::string sign : {"<defs><style>\n.cls-1{fill:none}</style></defs>",
                                   "<defs/><!-- Generator: Adobe Illustrator 28.6.0 -->"}) {
        CHECK(read::svg("<svg viewBox='0 0 72 72'>" + sign + "</svg>", "test.svg").page.x ==
              doctest::Approx(25.4));
    }
}

TEST_CASE("a size that will be replaced needs no note") {
    CHECK(trace_file("<svg>" + a_line + "</svg>", {}, {.size_matters = false}).warnings.empty());
}

TEST_CASE("a file with no page keeps what lies left of its origin and above it") {
    const Traced traced =
        trace_file("<svg><path d='M-20 -10H30V5' fill='none' stroke='red' stroke-width='2'/></svg>",
                   {}, {25.4});
    check_lines(traced, {{{1, 1}, {51, 1}, {51, 16}}});
}

TEST_CASE("each of Inkscape's pages has its own size and its own shapes") {
    const std::string file = svg_page(
        "<s:namedview xmlns:s='http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd'>"
        "<inkscape:page x='0' y='0' width='100' height='100'/>"
        "<inkscape:page x='100' y='20' width='50' height='40'/></s:namedview>" +
        a_line + "<path d='M100 30H140' stroke='red'/>");
    CHECK(read::svg(file, "test.svg").page_count == 2);
    const Traced first = trace_file(file);
    check_lines(first, {{{10, 10}, {60, 10}}});
    REQUIRE(first.warnings.size() == 1);
    CHECK_SAYS(first.told(), "2 pages: this is the first; to draw the next: --page 2");
    const Traced second = trace_file(file, {}, {.page = 2});
    check_lines(second, {{{0, 10}, {40, 10}}});
    check_box(second.plot.sheet, {{}, {50, 40}});
    CHECK(second.warnings.empty());
    CHECK_THROWS_AS(trace_file(file, {}, {.page = 3}), InputError);
}

TEST_CASE("named groups in one wrapper are layers, unless a program merely numbered them") {
    const auto wrapped = [](const std::vector<std::string>& ids) {
        std::string groups;
        for (const std::string& id : ids) groups += "<g id='" + id + "'><path/></g>";
        return layer_names(svg_page("<rect/><g/><g><g id='all'>" + groups + "</g></g>"));
    };
    CHECK(wrapped({"sky", "pen_2"}) == std::vector<std::string>{"sky", "pen_2"});
    CHECK(wrapped({"patch_1", "axes_1", "g12", "node3", "edge1"}).empty());
    CHECK(wrapped(std::vector<std::string>(65, "county")).empty());
}

TEST_CASE("layers have the names that their producer shows") {
    using Names = std::vector<std::string>;
    CHECK(layer_names(svg_page("<g inkscape:groupmode='layer' inkscape:label='Sky'><g id='g'/></g>"
                               "<g id='h'/>")) == Names{"Sky"});
    CHECK(layer_names("<!-- Generator: Adobe Illustrator --><svg><switch><g><g id='_x25_notes_1_'/>"
                      "<g id='Red_pen'><g id='inner'/></g><g id='a' data-name='1 blue'/></g>"
                      "</switch></svg>") == Names{"%notes", "Red pen", "1 blue"});
    CHECK(layer_names("<!-- Creator: CorelDRAW --><svg><g id='Layer_x0020_1'/></svg>") ==
          Names{"Layer 1"});
    CHECK(layer_names(svg_page("<g><g/></g><g/>")).empty());
}

TEST_CASE("a file reads the same however it was saved") {
    const auto file = [](const std::string& name) {
        return svg_page("<g inkscape:groupmode='layer' inkscape:label='" + name + "'>" + a_line +
                        "</g>");
    };
    std::string little = "\xff\xfe";
    std::string big = "\xfe\xff";
    for (const char byte : "<?xml version='1.0' encoding='UTF-16'?>" + file("Gr\xfcn")) {
        little += {byte, '\0'};
        big += {'\0', byte};
    }
    for (const std::string& bytes :
         {file("Grün"), "\xef\xbb\xbf" + file("Grün"), file("Gr\xfcn"), little, big,
          gzipped(file("Grün")), "\r\n \r\n<?xml version='1.0'?>\r" + file("Grün") + "\x1a",
          "<!DOCTYPE svg SYSTEM 'svg11.dtd' [<!ENTITY n 'Grün'>]>" + file("&n;")}) {
        const Traced traced = trace_file(bytes);
        check_lines(traced, {{{10, 10}, {60, 10}}});
        CHECK(traced.plot.passes.at(0).layers == std::vector<std::string>{"Grün"});
    }
}

TEST_CASE("an encoding that had to be guessed is named") {
    const std::string file = svg_page("<title>Gr\xfcn</title>" + a_line);
    CHECK_SAYS(trace_file(file).told(), "read as Windows-1252");
    CHECK(trace_file("<?xml version='1.0' encoding='ISO-8859-1'?>" + file).warnings.empty());
    CHECK(trace_file("\xef\xbb\xbf" + svg_page("<title>Grün</title>" + a_line)).warnings.empty());
}

TEST_CASE("elements count by their namespace, not by their prefix") {
    check_page(
        "<s:g xmlns:s='http://www.w3.org/2000/svg' xmlns='urn:other' stroke='red'>"
        "<s:path d='M1 1H9'/><path d='M1 5H9'/></s:g>",
        {{{1, 1}, {9, 1}}});
}

TEST_CASE("what is not SVG is named as what it is") {
    CHECK_SAYS(refusal_of("\x89PNG\r\n"), "test.svg is a PNG picture");
    CHECK_SAYS(refusal_of("%PDF-1.7"), "test.svg is a PDF document");
    CHECK_SAYS(refusal_of("<html><body/></html>"), "a web page");
    CHECK_SAYS(refusal_of(" \n"), "test.svg is empty");
    CHECK_SAYS(refusal_of("G1 X1"), "is not SVG");
    CHECK_SAYS(refusal_of(gzipped(svg_page(a_line)).substr(0, 40)), "cut short");
    CHECK_SAYS(refusal_of("\n<svg>\n<g></svg>"), "test.svg:3: malformed XML: mismatched tag");
    CHECK_SAYS(refusal_of("<svg><path d='M1"), "ends in the middle");
}

TEST_CASE("what cannot be drawn is told once for each kind, with a count and a line") {
    const Traced traced = trace_page("<g filter='url(#f)'>" + a_line + "</g>\n<image/>\n<image/>");
    REQUIRE(traced.warnings.size() == 2);
    CHECK_SAYS(traced.warnings[0].text, "1 filter (line 2)");
    CHECK_SAYS(traced.warnings[1].text, "2 images (first on line 3)");
    CHECK(traced.warnings[1].kind == Warning::Kind::omission);
    CHECK_SAYS(refusal_of(svg_page("<image/>")),
               "nothing to draw in test.svg: cannot draw 1 image");
}

TEST_CASE("leftovers that change nothing need no warning") {
    const Traced traced = trace_page(
        "<script/><style>@import url(https://fonts.example/css?family=A);</style>"
        "<g clip-path='url(#gone)' mask='url(#gone)' stroke='null' filter='undefined'>" +
        a_line + "</g>");
    check_lines(traced, {{{10, 10}, {60, 10}}});
    CHECK(traced.warnings.empty());
    CHECK_SAYS(trace_page(a_line + "<script>draw()</script>").told(), "did not run 1 script");
}

TEST_CASE("a url that is never closed still counts") {
    check_page("<linearGradient id='g'><stop/></linearGradient><path d='M1 1H9' stroke='url(#g'/>",
               {{{1, 1}, {9, 1}}});
}

TEST_CASE("cycles and references to other files are skipped with a warning") {
    const Traced cycle = trace_page("<g id='g'>" + a_line + "<use href='#g' y='5'/></g>");
    check_lines(cycle, {{{10, 10}, {60, 10}}});
    CHECK_SAYS(cycle.told(), "1 reference cycle");
    CHECK_SAYS(trace_page(a_line + "<use href='other.svg#g'/>").told(), "1 external reference");
    CHECK_SAYS(
        trace_file("<!DOCTYPE svg [<!ENTITY e SYSTEM 'other.svg'>]>" + svg_page(a_line + "&e;"))
            .told(),
        "did not open 1 external entity");
}

TEST_CASE("a file past a limit is refused, and the limit is named") {
    std::string uses = "<defs><path id='u0' d='M0 0H1' stroke='red'/>";
    std::string entities = "<!DOCTYPE svg [<!ENTITY e0 '" + repeated("ha", 500) + "'>";
    for (int i = 1; i <= 9; ++i) {
        const std::string last = std::to_string(i - 1);
        const std::string next = std::to_string(i);
        uses += "<g id='u" + next + "'>" + repeated("<use href='#u" + last + "'/>", 10) + "</g>";
        entities += "<!ENTITY e" + next + " '" + repeated("&e" + last + ";", 10) + "'>";
    }
    CHECK_SAYS(refusal_of(svg_page(uses + "</defs><use href='#u9'/>")), "copies of elements");
    CHECK_SAYS(refusal_of(entities + "]>" + svg_page("&e9;")), "text from entities");
    CHECK_SAYS(refusal_of(svg_page(repeated("<g>", 2001))), "2000 levels of nesting");
    CHECK_SAYS(refusal_of(svg_page("<path d='M0 0H99' stroke='red' stroke-dasharray='1e-6'/>")),
               "test.svg:2: the drawing is past the limit of 2000000 dashes");
    CHECK_SAYS(refusal_of(svg_page("<path d='M0 0H1e300' transform='scale(1e300)' stroke='red'/>")),
               "limit of 1000 km");
}

TEST_CASE("markers on markers are refused before they multiply") {
    std::string body;
    for (int i = 0; i < 9; ++i) {
        body += "<marker id='m" + std::to_string(i + 1) + "'><path d='M0 0" + repeated("h1", 10) +
                "' marker-mid='url(#m" + std::to_string(i) + ")'/></marker>";
    }
    CHECK_SAYS(refusal_of(svg_page(body + "<path d='M0 0H9' marker-end='url(#m9)'/>")),
               "markers, clips and masks inside others");
}

TEST_CASE("an entity may be used far more often than the file is long") {
    const std::string entity = "<!DOCTYPE svg [<!ENTITY e '" + repeated(" ", 10'000) + "'>]>";
    check_lines(trace_file(entity + svg_page(repeated("&e;", 1000) + a_line)),
                {{{10, 10}, {60, 10}}});
}

TEST_CASE("nesting just within the limit is drawn") {
    check_page(repeated("<g>", 1990) + a_line + repeated("</g>", 1990), {{{10, 10}, {60, 10}}});
}

}  // namespace
}  // namespace plotline::test
