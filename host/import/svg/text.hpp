// Paints <text> and <flowRoot>.
#pragma once

#include <set>

#include "host/import/font/font.hpp"
#include "host/import/svg/cascade.hpp"
#include "host/import/svg/references.hpp"
#include "host/import/svg/shapes.hpp"
#include "host/import/svg/svg.hpp"

namespace plotline::svg {

struct PlacedGlyph;

class Typesetter {
public:
    /// Throws InputError if the options name a font that cannot be used.
    Typesetter(const Document& document, Cascade& cascade, const read::SvgOptions& options,
               Report& report);

    void paint(const Element& text, const Style& style, const Canvas& canvas,
               References& references, ShapeBuilder& builder);

    /// Tells of the fonts that were substituted and the characters that none had.
    [[nodiscard]] Warnings warnings() const;

private:
    void note_faults(const PlacedGlyph& set, const Element& text);

    const Document& document_;
    Cascade& cascade_;
    Report& report_;
    bool single_lines_;
    std::string font_file_;                 ///< Its name, if there is one.
    std::unique_ptr<font::Library> fonts_;  ///< Opened by the first text, since that takes time.
    std::set<std::pair<std::string_view, std::string_view>> substitutions_;  ///< Wanted, and used.
    std::set<char32_t> borrowed_;  ///< From the built-in letters, for a font file.
    std::set<char32_t> missing_;
    LineNumber first_missing_line_ = 0;
    std::size_t characters_ = 0;
    std::size_t flow_steps_ = 0;
};

}  // namespace plotline::svg
