// One font file: HarfBuzz chooses and places its glyphs, and FreeType gives their outlines.
#pragma once

#include <unordered_map>

#include "host/import/font/font.hpp"

struct FT_LibraryRec_;
struct FT_FaceRec_;
struct hb_font_t;

namespace plotline::font {

/// Owns what a C library made, with the function that frees it.
template <typename Resource>
using Owned = std::unique_ptr<Resource, void (*)(Resource*)>;

class Face {
public:
    /// Null if the file cannot be read, or has no outlines.
    [[nodiscard]] static std::unique_ptr<Face> open(const std::string& path, int index);

    [[nodiscard]] Metrics metrics() const;

    /// Shapes `count` characters from `first`; the rest of `text` is their context.
    [[nodiscard]] std::vector<Glyph> shape(std::u32string_view text, std::size_t first,
                                           std::size_t count, const Request& request);

private:
    [[nodiscard]] const std::vector<Contour>& outline_of(unsigned glyph);

    Owned<FT_LibraryRec_> freetype_{nullptr, nullptr};  ///< It owns `face_`.
    FT_FaceRec_* face_ = nullptr;
    Owned<hb_font_t> font_{nullptr, nullptr};
    std::unordered_map<unsigned, std::vector<Contour>> outlines_;
};

}  // namespace plotline::font
