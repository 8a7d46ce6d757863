#include "host/import/svg/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "common/base/encoding.hpp"
#include "common/base/text.hpp"
#include "host/import/svg/geometry.hpp"
#include "host/import/svg/text_decoration.hpp"
#include "host/import/svg/text_flow.hpp"
#include "host/import/svg/text_font.hpp"
#include "host/import/svg/text_layout.hpp"

namespace plotline::svg {
namespace {

/// Finds the shapes that text follows or flows into.
struct TextGuides {
    const Document& document;
    Cascade& cascade;
    Report& report;
    References& references;
    const ShapeBuilder& builder;
    LengthContext units;

    /// Of a shape, or of a <use> of one.
    [[nodiscard]] std::vector<Contour> outline_of(const Element* element) const {
        if (element == nullptr) return {};
        references.count_copy(*element);
        const Geometry geometry{document, report, *element, units};
        Affine map = cascade.style_in_place(*element, units).transform.value_or(Affine{});
        std::vector<Contour> contours;
        if (is_shape(element->tag)) {
            contours = figure_of(geometry, builder.segments_left()).contours;
        }
        if (element->tag == Tag::use) {
            const References::Visit visit(references, *element);
            contours = linked_from(*element);
            map = map * Affine::translation(geometry.point("x", "y"));
        }
        for (Contour& contour : contours) transform(contour.path, map);
        return contours;
    }

    [[nodiscard]] std::vector<Contour> linked_from(const Element& element) const {
        return outline_of(references.follow(document.href(element), element));
    }

    [[nodiscard]] FlowRegions regions_of(const Element& text, const Style& style) const {
        FlowRegions regions;
        const auto add = [&](const Element* shape, bool excluded) {
            const std::vector<Contour> contours = outline_of(shape);
            if (excluded) {
                regions.excluded.insert(regions.excluded.end(), contours.begin(), contours.end());
            } else if (!contours.empty()) {
                regions.inside.push_back(contours);
            }
        };
        for (const bool excluded : {false, true}) {
            std::string_view list = excluded ? style.shape_subtract : style.shape_inside;
            for (; const auto url = take_url(list); list = trim(list)) {
                add(references.follow(*url, text), excluded);
            }
        }
        for (Index i = document.index_of(text) + 1; i < text.end; ++i) {
            const Element& shape = document.elements()[i];
            const Tag holder = document.parent(shape)->tag;
            if (holder == Tag::flow_region || holder == Tag::flow_region_exclude) {
                add(&shape, holder == Tag::flow_region_exclude);
            }
        }
        return regions;
    }
};

bool is_paint(const PaintValue& value) {
    return value.paint.visible() || !value.server.empty() || value.kind != PaintValue::Kind::plain;
}

/// True if the letters make a difference to the plot.
bool shows(const Style& style, const Canvas& canvas) {
    if (!style.visible || style.font_size.value <= 0) return false;
    if (canvas.measured != nullptr || canvas.in_skipped_layer) return false;
    return canvas.is_clip || (is_paint(style.fill) && style.fill_opacity > 0) ||
           (is_paint(style.stroke) && style.stroke_opacity > 0 && style.stroke_width.value > 0);
}

std::vector<Contour> glyph_contours(const PlacedGlyph& set, const Affine& origin) {
    const TextSpan& span = *set.source->span;
    const double size = span.style.font_size.value;
    if (size <= 0) return {};
    const Affine map =
        origin * Affine::translation({0, -span.rise}) *
        Affine::rotation(set.source->rotation.value_or(0)) *
        Affine::scaling(size * set.stretch, size) * Affine::translation({0, set.drop}) *
        Affine::rotation(set.upright ? -90 : 0) * Affine::translation(set.glyph.offset);
    std::vector<Contour> contours(set.glyph.contours.begin(), set.glyph.contours.end());
    for (Contour& contour : contours) transform(contour.path, map);
    return contours;
}

/// Single lines are drawn in the colour that the letters would have been filled with.
Style as_single_lines(Style style) {
    constexpr double stem_in_ems = 1e-4;
    if (is_paint(style.fill) && style.fill_opacity > 0) {
        style.stroke = style.fill;
        style.stroke_opacity = style.fill_opacity;
    } else if (style.stroke_width.value <= 0) {
        style.stroke = {};
    }
    style.fill = {};
    style.stroke_width = {style.font_size.value * stem_in_ems};
    style.dashes = nullptr;
    return style;
}

std::string listed_characters(const std::set<char32_t>& characters) {
    constexpr std::size_t most_named = 40;
    std::string named;
    std::size_t count = 0;
    for (const char32_t character : characters) {
        if (++count > most_named) return named + " ...";
        append_utf8(named += ' ', character);
    }
    return named;
}

}  // namespace

Typesetter::Typesetter(const Document& document, Cascade& cascade, const read::SvgOptions& options,
                       Report& report)
    : document_(document),
      cascade_(cascade),
      report_(report),
      single_lines_(options.text == read::SvgOptions::Text::stroke || !options.font.empty()) {
    if (options.font.empty()) return;
    font::StrokeFont font = read_font(options.font);
    font_file_ = font.name;
    fonts_ = font::only(std::move(font));
}

void Typesetter::paint(const Element& text, const Style& style, const Canvas& canvas,
                       References& references, ShapeBuilder& builder) {
    const LengthContext units = canvas.units_for(style);
    TextContent content = content_of(text, style, units, document_, cascade_, report_, characters_);
    // Text that cannot be seen still counts towards the bounds of its group.
    const bool matters = std::ranges::any_of(content.characters, [&](const TextCharacter& each) {
        const bool has_ink = each.code != ' ' || each.span->decorated_by != TextSpan::Owners{};
        return has_ink && (canvas.measured != nullptr || canvas.in_skipped_layer ||
                           shows(each.span->style, canvas));
    });
    if (!matters) return;
    if (!fonts_) fonts_ = single_lines_ ? font::hershey_fonts() : font::system_fonts();
    const TextGuides guides{document_, cascade_, report_, references, builder, units};
    if (flows(content) && !flow(content, shape(content, *fonts_, units),
                                guides.regions_of(text, style), units, report_, flow_steps_)) {
        canvas.omit(report_, "left out the end of", "flowed text block", text,
                    "the frame is too small for the text in this font; enlarge it");
    }
    std::vector<PlacedGlyph> glyphs = shape(content, *fonts_, units);
    position(glyphs, content, document_, units);

    const auto add = [&](std::vector<Contour> contours, const Style& given) {
        Style paint = single_lines_ ? as_single_lines(given) : given;
        paint.fill_rule = paint.clip_rule = FillRule::nonzero;
        builder.add(std::move(contours), text, paint, canvas);
    };
    const Affine to_user_units = content.to_user_units();
    std::unordered_map<const Element*, TextPath> text_paths;
    Decorator decorator;
    for (const PlacedGlyph& set : glyphs) {
        const TextSpan& span = *set.source->span;
        std::optional<Affine> origin = to_user_units * Affine::translation(set.at);
        if (const Element* path = span.text_path) {
            if (!text_paths.contains(path)) {
                text_paths.emplace(path, TextPath(guides.linked_from(*path),
                                                  document_.get(*path, "startOffset"), units));
            }
            origin = text_paths.at(path).place(set);
        }
        if (!origin) continue;
        if (shows(span.style, canvas)) note_faults(set, text);
        add(glyph_contours(set, *origin), span.style);
        if (span.style.visible) decorator.add(set, *origin);
    }
    for (const DecorationLine& line : decorator.lines()) {
        for (const DecorationLine& part : line.styled()) {
            add({single_lines_ ? part.centre_line() : part.outline()}, line.owner->style);
        }
    }
}

void Typesetter::note_faults(const PlacedGlyph& set, const Element& text) {
    if (set.glyph.missing) {
        if (missing_.empty()) first_missing_line_ = text.line;
        missing_.insert(set.source->code);
    }
    if (set.glyph.stand_in.empty() || set.glyph.contours.empty()) return;
    if (font_file_.empty()) {
        const std::string_view families = set.source->span->style.font_family;
        substitutions_.emplace(unquoted(families.substr(0, families.find(','))),
                               set.glyph.stand_in);
    } else {
        borrowed_.insert(set.source->code);
    }
}

Warnings Typesetter::warnings() const {
    Warnings all;
    for (const auto& [wanted, used] : substitutions_) {
        all.push_back(
            {printable(fmt::format("the font \"{}\" is not installed, or lacks a "
                                   "character: used \"{}\"",
                                   wanted, used))});
    }
    if (!borrowed_.empty()) {
        all.push_back({printable(fmt::format("used the Hershey fonts for {} that {} lacks:{}",
                                             counted(borrowed_.size(), "character"), font_file_,
                                             listed_characters(borrowed_)))});
    }
    if (missing_.empty()) return all;
    const std::string lacking = !font_file_.empty() ? font_file_ + " lacks"
                                : single_lines_     ? "the Hershey fonts lack"
                                                    : "no font has";
    all.push_back({printable(fmt::format("cannot draw {} that {} (first on line {}):{}",
                                         counted(missing_.size(), "character"), lacking,
                                         first_missing_line_, listed_characters(missing_))),
                   Warning::Kind::omission});
    if (single_lines_) {
        all.back().suggestions = {{"use the installed fonts", {{"text", "outline"}}}};
    }
    return all;
}

}  // namespace plotline::svg
