#include "host/import/svg/viewport.hpp"

#include <fmt/core.h>

#include "common/base/text.hpp"

namespace plotline::svg {
namespace {

/// What percentages are of when the file gives no size at all, as in a browser.
constexpr Point default_viewport{300, 150};

double usual_dpi(Producer producer) {
    if (producer == Producer::illustrator) return 72;
    return producer == Producer::old_inkscape ? 90 : css_dpi;
}

void note_dpi(Producer producer, Report& report) {
    if (producer == Producer::inkscape) return;
    std::string_view reason = "which is a guess";
    if (producer == Producer::illustrator) reason = "as Illustrator means it";
    if (producer == Producer::old_inkscape) reason = "as Inkscape meant it before 0.92";
    report.note(fmt::format("the file's size is in pixels: read at {} dpi, {}; --dpi sets another",
                            usual_dpi(producer), reason));
}

/// One side of the root, unless it is left to the viewer.
std::optional<Length> root_side(const Document& document, std::string_view name, Report& report) {
    const Element& root = document.root();
    const std::string_view text = trim(document.get(root, name));
    if (text.empty() || text == "auto") return std::nullopt;
    // Programs that format numbers for a locale write "210,5mm".
    std::string dotted(text);
    std::replace(dotted.begin(), dotted.end(), ',', '.');
    const std::optional<Length> side = parse_length(dotted);
    const std::string written = fmt::format("{}=\"{}\"", name, text.substr(0, 40));
    if (!side) {
        report.note(written + " on <svg> is not a length, and is ignored");
        return std::nullopt;
    }
    if (side->value <= 0) {
        report.refuse(root.line, "the page has no area: " + written,
                      "give <svg> a size above zero");
    }
    if (dotted != text) report.note(fmt::format("{} is read as {}", written, dotted));
    return side->unit >= Length::Unit::percent ? std::nullopt : side;
}

}  // namespace

std::optional<Box> view_box_of(const Document& document, const Element& element) {
    Scanner scanner(document.get(element, "viewBox"));
    const std::optional<Point> corner = scanner.point();
    const std::optional<Point> size = scanner.point();
    if (!corner || !size || !scanner.done() || size->x < 0 || size->y < 0) return std::nullopt;
    return Box{*corner, *corner + *size};
}

Affine fit(const Box& view_box, Point size, std::string_view aspect) {
    const auto says = [&](std::string_view word) { return aspect.find(word) != aspect.npos; };
    Point scale{size.x / view_box.width(), size.y / view_box.height()};
    if (!says("none")) {
        scale.x = scale.y = says("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y);
    }
    const auto share = [&](std::string_view min, std::string_view max) {
        return says(min) ? 0 : says(max) ? 1 : 0.5;
    };
    const Point spare{(size.x - view_box.width() * scale.x) * share("xMin", "xMax"),
                      (size.y - view_box.height() * scale.y) * share("YMin", "YMax")};
    return Affine::translation(spare) * Affine::scaling(scale.x, scale.y) *
           Affine::translation(-view_box.min);
}

Affine transform_of(const Style& style, LengthContext units, const LazyBox& own_box) {
    if (style.transform_origin.empty() && !style.origin_in_own_box) return *style.transform;
    const Box box = style.origin_in_own_box ? own_box() : Box{{}, units.viewport};
    if (box.empty()) return *style.transform;
    Scanner scanner(style.transform_origin);
    std::string_view x = scanner.word();
    std::string_view y = scanner.word();
    if (x == "top" || x == "bottom" || y == "left" || y == "right") std::swap(x, y);
    units.viewport = box.size();
    const auto along = [&](std::string_view word, Axis axis) {
        constexpr auto percent = Length::Unit::percent;
        if (word.empty() || word == "center") return units({50, percent}, axis);
        if (word == "right" || word == "bottom") return units({100, percent}, axis);
        return units(parse_length(word).value_or(Length{}), axis);
    };
    const Point origin = style.transform_origin.empty()
                             ? box.min
                             : box.min + Point{along(x, Axis::x), along(y, Axis::y)};
    return Affine::translation(origin) * *style.transform * Affine::translation(-origin);
}

Producer producer_of(const Document& document) {
    // Inkscape keeps the comments of the file that it opened, so it is asked first.
    std::string_view version = document.get(document.root(), "inkscape:version");
    if (const std::optional<double> number = take_number(version)) {
        constexpr double first_at_96_dpi = 0.92;
        return *number < first_at_96_dpi ? Producer::old_inkscape : Producer::inkscape;
    }
    const std::string& comments = document.preamble();
    if (comments.find("Adobe Illustrator") != comments.npos) return Producer::illustrator;
    if (comments.find("CorelDRAW") != comments.npos) return Producer::coreldraw;
    return Producer::unknown;
}

Page page_of(const Document& document, std::optional<double> dpi, double font_size,
             Report& report) {
    const Element& root = document.root();
    const Producer producer = producer_of(document);
    const std::optional<Box> view_box = view_box_of(document, root);
    if (view_box && (view_box->width() <= 0 || view_box->height() <= 0)) {
        report.refuse(root.line, "the viewBox has no area", "give it a width and a height");
    }
    if (!view_box && document.find(root, "viewBox")) report.note("the viewBox is invalid: ignored");

    LengthContext units{{}, {}, font_size, font_size, dpi.value_or(usual_dpi(producer))};
    Page page{.pixel = mm_per_inch / units.dpi};
    const std::optional<Length> width = root_side(document, "width", report);
    const std::optional<Length> height = root_side(document, "height", report);
    if (width) page.width = units(*width, Axis::x) * page.pixel;
    if (height) page.height = units(*height, Axis::y) * page.pixel;
    const auto in_pixels = [](auto side) { return side && side->unit != Length::Unit::inch; };
    if (!dpi && (in_pixels(width) || in_pixels(height) || (!width && !height))) {
        note_dpi(producer, report);
    }
    if (view_box) {
        const double aspect = view_box->width() / view_box->height();
        if (!width) page.width = height ? *page.height * aspect : view_box->width() * page.pixel;
        if (!height) page.height = *page.width / aspect;
        page.user_to_page =
            fit(*view_box, {*page.width, *page.height}, document.get(root, "preserveAspectRatio"));
        units.viewport = view_box->size();
        if (producer != Producer::old_inkscape) units.dpi = css_dpi;
    } else {
        page.user_to_page = Affine::scaling(page.pixel, page.pixel);
        units.viewport = {width ? *page.width / page.pixel : default_viewport.x,
                          height ? *page.height / page.pixel : default_viewport.y};
    }
    units.root_viewport = units.viewport;
    page.units = units;
    return page;
}

}  // namespace plotline::svg
