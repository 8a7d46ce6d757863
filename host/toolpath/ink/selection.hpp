// Decides what becomes of each shape's paint: paper, a line, an area of ink, or nothing.
#pragma once

#include "common/base/fixable_error.hpp"
#include "host/toolpath/ink/areas.hpp"
#include "host/toolpath/ink/ink.hpp"

namespace plotline::ink {

class Selection {
public:
    /// `scale` takes the drawing's lengths to the paper's. Throws UsageError for an unknown layer.
    Selection(const Drawing& drawing, const Options& options, double scale);

    [[nodiscard]] Color paper() const { return paper_; }

    /// The shapes before this one are the paper.
    [[nodiscard]] std::size_t first_shape() const { return first_shape_; }

    /// True if the paint is to be drawn, wherever it shows.
    [[nodiscard]] bool draws(const Shape& shape, PaintKind kind) const;

    /// The paint, if any, of a shape that has only the paper's colour. Its line is to be drawn
    /// where it lies on another colour.
    [[nodiscard]] std::optional<PaintKind> knockout(const Shape& shape) const;

    /// False if the shape with this index can lie on no fill, or if no paint is like the paper.
    [[nodiscard]] bool has_backdrop(std::size_t shape) const;

    /// True if the paint is part of the picture and is opaque, though its layer may not be plotted.
    [[nodiscard]] bool hides(const Shape& shape, PaintKind kind) const;

    [[nodiscard]] bool is_wider_than_pen(const Shape& shape, double pen_width) const;

    /// False in a "%" layer that was not chosen.
    [[nodiscard]] bool is_in_picture(const Shape& shape) const;

    /// True for no paint, too.
    [[nodiscard]] bool looks_like_paper(Paint paint) const;

    /// The error for a plot that came out empty.
    [[nodiscard]] FixableError why_empty() const;

private:
    void find_paper();
    void weigh_paper_paint();
    [[nodiscard]] std::size_t index_of(const Shape& shape) const;
    [[nodiscard]] bool is_chosen(const Shape& shape) const;
    [[nodiscard]] bool inks_fill(const Shape& shape) const;

    const Drawing& drawing_;
    const Options& options_;
    double scale_;
    std::vector<bool> chosen_layers_;
    Color paper_;
    std::size_t first_shape_ = 0;

    // These are found only if some paint is like the paper.
    std::vector<bool> has_area_;  ///< By shape: its fill would show.
    std::size_t first_backdrop_ = SIZE_MAX;
    bool has_paper_pen_ = false;
};

/// True for the fill options that cover an area.
[[nodiscard]] inline bool shades(const Options& options) {
    return options.fill != Options::Fill::outline && options.fill != Options::Fill::none;
}

}  // namespace plotline::ink
