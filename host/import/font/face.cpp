#include "host/import/font/face.hpp"

#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_OUTLINE_H
#include FT_TRUETYPE_TABLES_H
#include <hb-ot.h>
#include <hb.h>

namespace plotline::font {
namespace {

/// Receives an outline from FreeType, which has Y up and closes every contour.
struct OutlineSink {
    double em;
    Point here;
    std::vector<Contour> contours;

    [[nodiscard]] Point point(const FT_Vector* v) const {
        return Point{static_cast<double>(v->x), static_cast<double>(-v->y)} / em;
    }

    static int move(const FT_Vector* to, void* self) {
        auto& sink = *static_cast<OutlineSink*>(self);
        sink.contours.push_back({{}, true});
        sink.here = sink.point(to);
        return 0;
    }

    template <typename Curve, typename... Vectors>
    static int add(void* self, Vectors... vectors) {
        auto& sink = *static_cast<OutlineSink*>(self);
        const Curve curve{sink.here, sink.point(vectors)...};
        if (length(curve) > 0) sink.contours.back().path.segments.emplace_back(curve);
        sink.here = curve.to;
        return 0;
    }
};

constexpr FT_Outline_Funcs outline_steps{
    OutlineSink::move,
    [](const FT_Vector* to, void* self) { return OutlineSink::add<Line>(self, to); },
    [](const FT_Vector* control, const FT_Vector* to, void* self) {
        return OutlineSink::add<Quadratic>(self, control, to);
    },
    [](const FT_Vector* first, const FT_Vector* second, const FT_Vector* to, void* self) {
        return OutlineSink::add<Cubic>(self, first, second, to);
    },
    0,
    0};

}  // namespace

std::unique_ptr<Face> Face::open(const std::string& path, int index) {
    FT_Library freetype = nullptr;
    if (FT_Init_FreeType(&freetype) != 0) return nullptr;
    auto face = std::make_unique<Face>();
    face->freetype_ = {freetype, [](FT_Library library) { FT_Done_FreeType(library); }};
    if (FT_New_Face(freetype, path.c_str(), index, &face->face_) != 0 ||
        !FT_IS_SCALABLE(face->face_)) {
        return nullptr;
    }
    // The upper half of the index, if there is one, names an instance of a variable font.
    const unsigned instance = static_cast<unsigned>(index) >> 16U;
    const Owned<hb_blob_t> file(hb_blob_create_from_file(path.c_str()), hb_blob_destroy);
    const Owned<hb_face_t> tables(hb_face_create(file.get(), index & 0xffff), hb_face_destroy);
    face->font_ = {hb_font_create(tables.get()), hb_font_destroy};
    if (instance > 0) hb_font_set_var_named_instance(face->font_.get(), instance - 1);
    return face;
}

Metrics Face::metrics() const {
    const double em = face_->units_per_EM;
    Metrics metrics{face_->ascender / em, -face_->descender / em};
    hb_position_t x_height = 0;
    if (hb_ot_metrics_get_position(font_.get(), HB_OT_METRICS_TAG_X_HEIGHT, &x_height) != 0) {
        metrics.x_height = x_height / em;
    }
    const auto* os2 = static_cast<const TT_OS2*>(FT_Get_Sfnt_Table(face_, FT_SFNT_OS2));
    const double ascent = os2 != nullptr ? os2->sTypoAscender : face_->ascender;
    const double descent = std::abs(os2 != nullptr ? os2->sTypoDescender : face_->descender);
    if (ascent > 0) metrics.em_ascent = ascent / (ascent + descent);
    return metrics;
}

std::vector<Glyph> Face::shape(std::u32string_view text, std::size_t first, std::size_t count,
                               const Request& request) {
    const Owned<hb_buffer_t> buffer(hb_buffer_create(), hb_buffer_destroy);
    hb_buffer_add_utf32(buffer.get(), reinterpret_cast<const std::uint32_t*>(text.data()),
                        static_cast<int>(text.size()), static_cast<unsigned>(first),
                        static_cast<int>(count));
    // Otherwise the locale would choose the language, and with it some glyphs.
    hb_buffer_set_language(buffer.get(), hb_language_from_string("en", -1));
    const bool in_column = request.direction == Direction::top_to_bottom;
    const bool by_font = in_column && FT_HAS_VERTICAL(face_);
    const bool backwards = request.direction == Direction::right_to_left;
    hb_buffer_set_direction(buffer.get(), by_font     ? HB_DIRECTION_TTB
                                          : backwards ? HB_DIRECTION_RTL
                                                      : HB_DIRECTION_LTR);
    hb_buffer_guess_segment_properties(buffer.get());
    const hb_feature_t features[] = {
        {HB_TAG('l', 'i', 'g', 'a'), request.ligatures && !in_column ? 1U : 0U, 0, ~0U},
        {HB_TAG('k', 'e', 'r', 'n'), in_column ? 0U : 1U, 0, ~0U}};
    hb_shape(font_.get(), buffer.get(), features, std::size(features));

    unsigned size = 0;
    const hb_glyph_info_t* chosen = hb_buffer_get_glyph_infos(buffer.get(), &size);
    const hb_glyph_position_t* placed = hb_buffer_get_glyph_positions(buffer.get(), nullptr);
    const double em = face_->units_per_EM;
    std::vector<Glyph> glyphs;
    for (unsigned i = 0; i < size; ++i) {
        Glyph glyph{chosen[i].cluster,
                    {},
                    (placed[i].x_advance - placed[i].y_advance) / em,
                    {placed[i].x_offset / em, -placed[i].y_offset / em},
                    chosen[i].codepoint == 0};
        if (!glyph.missing) glyph.contours = outline_of(chosen[i].codepoint);
        glyphs.push_back(glyph);
    }
    if (in_column && !by_font) stack(glyphs, metrics());
    return glyphs;
}

const std::vector<Contour>& Face::outline_of(unsigned glyph) {
    const auto [entry, is_new] = outlines_.try_emplace(glyph);
    if (is_new && FT_Load_Glyph(face_, glyph, FT_LOAD_NO_SCALE) == 0 &&
        face_->glyph->format == FT_GLYPH_FORMAT_OUTLINE) {
        OutlineSink sink{static_cast<double>(face_->units_per_EM)};
        FT_Outline_Decompose(&face_->glyph->outline, &outline_steps, &sink);
        std::erase_if(sink.contours, [](const Contour& c) { return c.path.segments.empty(); });
        entry->second = std::move(sink.contours);
    }
    return entry->second;
}

}  // namespace plotline::font
