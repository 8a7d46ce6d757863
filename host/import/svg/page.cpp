#include "host/import/svg/page.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/base/text.hpp"
#include "common/geometry/common_part.hpp"
#include "host/import/svg/geometry.hpp"
#include "host/import/svg/viewport.hpp"
#include "host/model/pages.hpp"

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
    const std::string other = usual_dpi(producer) == css_dpi ? "72" : "96";
    report.note(fmt::format("the file's size is in pixels: read at {} dpi, {}", usual_dpi(producer),
                            reason),
                {{"read it at " + other, {{"dpi", other}}}});
}

/// False for a length that is a share of the viewer's window.
bool is_fixed(Length length) {
    if (length.unit != Length::Unit::calc) return length.unit < Length::Unit::percent;
    return LengthContext{}(length, Axis::x) == length.value;
}

std::optional<Length> side_in_attribute(const Document& document, std::string_view name,
                                        Report& report) {
    const Element& root = document.root();
    const std::string_view text = trim(document.get(root, name));
    if (text.empty() || text == "auto") return std::nullopt;
    const std::string written = fmt::format("{}=\"{}\"", name, text.substr(0, 40));
    std::optional<Length> side = parse_length(text);
    if (!side && text.find('(') == text.npos) {
        // Programs that format numbers for a locale write "210,5mm".
        std::string dotted(text);
        std::ranges::replace(dotted, ',', '.');
        side = parse_length(dotted);
        if (side) report.note(fmt::format("{} is read as {}", written, dotted));
    }
    if (!side) {
        report.note(written + " on <svg> is not a length, and is ignored");
        return std::nullopt;
    }
    if (side->value <= 0 && (is_fixed(*side) || side->unit != Length::Unit::calc)) {
        report.refuse(root.line, "the page has no area: " + written,
                      "give <svg> a size above zero");
    }
    return is_fixed(*side) ? side : std::nullopt;
}

/// One side of the root, unless it is left to the viewer. CSS beats the attribute, except that a
/// size for the screen does not replace one for paper.
std::optional<Length> root_side(const Document& document, const Style& style, std::string_view name,
                                Report& report) {
    const std::optional<Length> attribute = side_in_attribute(document, name, report);
    const std::optional<Length> css = parse_length(last_value(style.geometry, name).value_or(""));
    if (!css || !is_fixed(*css) || css->value <= 0) return attribute;
    const bool for_paper = attribute && attribute->unit == Length::Unit::inch;
    return for_paper && css->unit == Length::Unit::user ? attribute : css;
}

/// The boxes that hold what can show of a drawing's shapes.
class ShapeReach {
public:
    explicit ShapeReach(const Drawing& drawing) : drawing_(drawing), clips_(drawing.clips.size()) {}

    [[nodiscard]] Box of(const Shape& shape) {
        cancellation_point();
        const double margin = drawing_.stroke_width_of(shape) / 2;
        return clipped(bounds(drawing_.contours_of(shape)).grown(margin), shape.clip);
    }

private:
    Box clipped(const Box& box, Index clip) {
        if (clip == no_index) return box;
        if (!clips_[clip]) {
            Box whole;
            for (const Shape& shape : drawing_.clips[clip].shapes) whole.add(of(shape));
            clips_[clip] = clipped(whole, drawing_.clips[clip].within);
        }
        return common_part(box, *clips_[clip]);
    }

    const Drawing& drawing_;
    std::vector<std::optional<Box>> clips_;
};

/// Inkscape measures its pages in user units, from the corner of the root's viewport.
std::vector<Box> inkscape_pages(const Document& document, const Page& page, Report& report) {
    std::vector<Box> pages;
    for (const Element& element : document.elements()) {
        if (element.tag != Tag::page) continue;
        const Geometry geometry{document, report, element, page.units};
        const Point corner = page.user_to_page.vector(geometry.point("x", "y"));
        const Point size = page.user_to_page.vector(geometry.point("width", "height"));
        if (size.x > 0 && size.y > 0) pages.push_back({corner, corner + size});
        report.check(pages.size(), limits::pages, element.line);
    }
    return pages;
}

/// What lies on no page at all is kept, to be cut at the edge like any other stray shape.
void drop_other_pages(Drawing& drawing, std::span<const Box> pages, const Box& chosen) {
    constexpr double rounding = 1e-3;
    ShapeReach reach(drawing);
    std::erase_if(drawing.shapes, [&](const Shape& shape) {
        const Box box = reach.of(shape);
        if (box.touches(chosen.grown(-rounding - drawing.stroke_width_of(shape) / 2))) return false;
        return std::ranges::any_of(
            pages, [&](const Box& page) { return page != chosen && box.touches(page); });
    });
}

Box viewport_around(const Drawing& drawing, const Page& page) {
    Box all{{}, {}};
    if (!page.width || !page.height) {
        ShapeReach reach(drawing);
        for (const Shape& shape : drawing.shapes) all.add(reach.of(shape));
    }
    return {{page.width ? 0 : all.min.x, page.height ? 0 : all.min.y},
            {page.width.value_or(all.max.x), page.height.value_or(all.max.y)}};
}

}  // namespace

Page page_of(const Document& document, const Style& root_style, const read::SvgOptions& options,
             Report& report) {
    const Element& root = document.root();
    const Producer producer = producer_of(document);
    const std::optional<Box> view_box = view_box_of(document, root);
    if (view_box && (view_box->width() <= 0 || view_box->height() <= 0)) {
        report.refuse(root.line, "the viewBox has no area", "give it a width and a height");
    }
    if (!view_box && document.find(root, "viewBox")) report.note("the viewBox is invalid: ignored");

    const double font_size = root_style.font_size.value;
    LengthContext units{{}, {}, font_size, font_size, options.dpi.value_or(usual_dpi(producer))};
    Page page{.pixel = mm_per_inch / units.dpi, .producer = producer};
    const std::optional<Length> width = root_side(document, root_style, "width", report);
    const std::optional<Length> height = root_side(document, root_style, "height", report);
    if (width) page.width = units(*width, Axis::x) * page.pixel;
    if (height) page.height = units(*height, Axis::y) * page.pixel;
    const auto in_pixels = [](auto side) { return side && side->unit != Length::Unit::inch; };
    if (!options.dpi && options.size_matters &&
        (in_pixels(width) || in_pixels(height) || (!width && !height))) {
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

void put_on_page(Drawing& drawing, const Document& document, const Page& page,
                 const read::SvgOptions& options, Report& report) {
    const std::vector<Box> pages = inkscape_pages(document, page, report);
    drawing.page_count = std::max<std::size_t>(pages.size(), 1);
    const std::size_t chosen =
        choose_page(options.page, drawing.page_count, report.file(), drawing.warnings);
    const Box box = pages.size() > 1 ? pages[chosen] : viewport_around(drawing, page);
    if (pages.size() > 1) {
        drop_other_pages(drawing, pages, box);
    } else if ((!page.width || !page.height) && options.size_matters) {
        report.note("the file gives no page size: the page reaches as far as the drawing does");
    }
    drawing.page = box.size();
    if (!Box{{}, {limits::coordinate, limits::coordinate}}.contains(drawing.page)) {
        report.refuse(document.root().line, "the page is past the limit of 1000 km on a side",
                      "check the width, height and viewBox of <svg>");
    }
    if (box.min == Point{}) return;
    for (Contour& contour : drawing.contours) {
        transform(contour.path, Affine::translation(-box.min));
    }
}

}  // namespace plotline::svg
