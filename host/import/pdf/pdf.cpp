#include "host/import/pdf/pdf.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/base/files.hpp"
#include "common/base/text.hpp"
#include "host/import/pdf/poppler.hpp"
#include "host/import/pdf/user_units.hpp"
#include "host/import/svg/drawing_of.hpp"
#include "host/model/pages.hpp"

namespace plotline::pdf {
namespace {

bool has_ink(const Drawing& drawing) {
    return std::ranges::any_of(drawing.shapes, [](const Shape& shape) {
        return shape.stroke.visible() || (shape.fill.visible() && shape.fill.color != white);
    });
}

/// Such a file keeps its drawing in Illustrator's own format, and its pages only say so.
void refuse_placeholder(const Poppler& poppler, std::string_view bytes, const std::string& name) {
    if (bytes.find("/AIPrivateData") == std::string_view::npos && extension_of(name) != "ai") {
        return;
    }
    std::string text = poppler.text_of_page(1);
    std::ranges::replace(text, '\n', ' ');
    std::erase(text, '\r');
    if (text.find("saved without PDF") == std::string::npos) return;
    throw InputError(name + " was saved without its PDF content",
                     "in Illustrator, save it with \"Create PDF Compatible File\" ticked, "
                     "or export it as SVG");
}

/// `place` is for messages, as in "page 2 of plan.pdf".
Drawing drawing_of_page(Poppler::Page page, const std::string& name, const std::string& place) {
    constexpr double points_to_an_inch = 72;
    svg::Report report(name, svg::Report::Lines::unseen);
    const svg::Document document(svg::xml_text(std::move(page.svg), report), report);
    Drawing drawing = svg::drawing_of(document, {.dpi = points_to_an_inch}, report);
    if (!page.damage.empty()) {
        const bool lacks_data = page.damage.starts_with("Missing language pack");
        drawing.warnings.insert(
            drawing.warnings.begin(),
            {lacks_data ? "some text is left out: its language needs the package poppler-data"
                        : fmt::format("the page is damaged, so parts may be missing (poppler "
                                      "says: {})",
                                      page.damage),
             Warning::Kind::omission});
    }
    if (has_ink(drawing)) return drawing;
    if (!page.damage.empty()) {
        throw InputError(fmt::format("nothing to draw in {}: {}", place, drawing.warnings[0].text),
                         "export it again with its fonts, or as SVG");
    }
    if (report.has_counted("image")) {
        throw InputError(place + " is a scan or a picture, with no lines for a pen to follow",
                         "trace it, as with Inkscape's Path > Trace Bitmap, and plot the SVG; "
                         "or export it again from the program that drew it");
    }
    if (drawing.shapes.empty() && drawing.warnings.empty()) {
        throw InputError(place + " is blank", "choose another with --page, or export it again");
    }
    return drawing;
}

void enlarge_page(Drawing& drawing, double factor) {
    const Affine map = Affine::scaling(factor, factor);
    for (Contour& contour : drawing.contours) transform(contour.path, map);
    for (LineStyle& style : drawing.line_styles) style.units = map * style.units;
    drawing.page = drawing.page * factor;
}

void apply_user_unit(Drawing& drawing, const std::vector<double>& units, bool size_matters) {
    const auto other = std::ranges::find_if(units, [](double unit) { return unit != 1; });
    if (other == units.end()) return;
    if (units.size() >= drawing.page_count && std::ranges::min(units) == std::ranges::max(units)) {
        return enlarge_page(drawing, *other);
    }
    if (!size_matters) return;
    const std::string factor = decimal(*other, 6);
    drawing.warnings.push_back(
        {fmt::format("some of the file's pages are meant to be {} times the size at which they "
                     "are read, and this may be one",
                     factor),
         Warning::Kind::note,
         {{"draw it so", {{"scale", factor}}}}});
}

}  // namespace
}  // namespace plotline::pdf

namespace plotline::read {

// NOLINTNEXTLINE(performance-unnecessary-value-param): the table of readers fixes the signature.
Drawing pdf(std::string bytes, const std::string& name, const SvgOptions& options) {
    constexpr std::size_t longest_preamble = 1024;
    if (bytes.substr(0, longest_preamble).find("%PDF") == std::string::npos) {
        throw InputError(name + " is not a PDF: it does not start with \"%PDF\"",
                         "save or download it again, or export the drawing as SVG");
    }
    const pdf::Poppler poppler(bytes, printable(name));
    const std::size_t count = poppler.page_count();
    pdf::refuse_placeholder(poppler, bytes, name);
    Warnings notes;
    const std::size_t number = choose_page(options.page, count, name, notes) + 1;
    Drawing drawing = pdf::drawing_of_page(
        poppler.page(number), name, count > 1 ? fmt::format("page {} of {}", number, name) : name);
    drawing.page_count = count;
    pdf::apply_user_unit(drawing, pdf::user_units(bytes), options.size_matters);
    if (options.text == SvgOptions::Text::stroke || !options.font.empty()) {
        notes.push_back({"a PDF's text comes as outlines, and cannot be set in single lines",
                         Warning::Kind::note,
                         {{"fill the letters", {{"fill", "solid"}}}}});
    }
    drawing.warnings.insert(drawing.warnings.begin(), notes.begin(), notes.end());
    return drawing;
}

}  // namespace plotline::read
