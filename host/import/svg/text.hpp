// Lays out <text>, and turns it into contours.
#pragma once

#include <functional>
#include <set>

#include "host/import/font/font.hpp"
#include "host/import/svg/cascade.hpp"
#include "host/import/svg/svg.hpp"

namespace plotline::svg {

class Typesetter {
public:
    /// Gives the path that a <textPath> follows.
    using PathSource = std::function<std::vector<Contour>(const Element& text_path)>;

    /// Takes one glyph, in user units, and the style to paint it in.
    using Sink = std::function<void(std::vector<Contour>, const Style&)>;

    Typesetter(const Document& document, Cascade& cascade, read::SvgOptions::Text kind,
               Report& report)
        : document_(document), cascade_(cascade), kind_(kind), report_(report) {}

    void set(const Element& text, const Style& style, const LengthContext& units,
             const PathSource& path_of, const Sink& sink);

    /// Tells of the fonts that were substituted and the characters that none had.
    [[nodiscard]] Warnings warnings() const;

private:
    const Document& document_;
    Cascade& cascade_;
    read::SvgOptions::Text kind_;
    Report& report_;
    std::unique_ptr<font::Library> fonts_;  ///< Opened by the first text, since that takes time.
    std::set<char32_t> missing_;
    LineNumber first_missing_line_ = 0;
    std::size_t characters_ = 0;
};

}  // namespace plotline::svg
