#include "common/picture/picture.hpp"

#include <doctest/doctest.h>
#include <png.h>

#include <sstream>

#include "host/import/svg/svg.hpp"
#include "host/toolpath/ink/ink.hpp"
#include "tests/support/ink.hpp"
#include "tests/support/random.hpp"

using namespace plotline;

TEST_CASE("an SVG picture reads back as the same ink, whatever its layer is called") {
    test::Random random(4);
    std::vector<Path> strokes;
    while (strokes.size() < 40) strokes.push_back(random.path({150, 120}, 3, 8));
    std::ostringstream out;
    write_svg(out, {{{0, 0}, {300, 240}}, white, {{"<\"&>", {200, 0, 0}, 0.3, strokes}}});
    Warnings warnings;
    const Plot plot = ink::trace(read::svg(out.str(), "picture"), {}, warnings);
    CHECK(test::ink_distance(test::all_strokes(plot), strokes) < 0.01);
    CHECK(plot.passes.at(0).pen.color == Color{200, 0, 0});
    CHECK(plot.passes.at(0).layers.at(0) == "<\"&>");
}

TEST_CASE("a PNG line is upright, antialiased, and as heavy as its pen at every slope") {
    for (const Point end : {Point{90, 10}, {90, 33}, {70, 70}, {10, 90}}) {
        const Path line = polyline({{10, 10}, end});
        std::ostringstream out;
        write_png(out, {{{0, 0}, {100, 100}}, white, {{"pen", black, 0.7, {&line, 1}}}}, 400);
        const std::string bytes = out.str();
        png_image image{.version = PNG_IMAGE_VERSION};
        REQUIRE(png_image_begin_read_from_memory(&image, bytes.data(), bytes.size()));
        std::vector<Color> pixels(400UL * 400);
        REQUIRE(png_image_finish_read(&image, nullptr, pixels.data(), 0, nullptr));

        double area = 0;
        int greys = 0;
        for (const Color pixel : pixels) {
            area += (255 - pixel.red) / 255.0 / 16;
            greys += pixel != white && pixel != black ? 1 : 0;
        }
        CHECK(area == doctest::Approx(length(line) * 0.7).epsilon(0.03));
        CHECK(greys > 200);
        CHECK(pixels[360 * 400 + 40] == black);
    }
}
