// A pen has one colour, so a gradient stands in as its mean. So does a pattern that is too fine.
#pragma once

#include "host/import/svg/canvas.hpp"
#include "host/import/svg/cascade.hpp"
#include "host/import/svg/references.hpp"

namespace plotline::svg {

struct PaintServers {
    const Document& document;
    Cascade& cascade;
    Report& report;
    References& references;
    const Drawing& drawing;
    PaintChildren paint_children;

    struct Mean {
        Paint paint;
        bool needs_note = true;  ///< It is not what a viewer shows, and that has not been said.
    };
    std::unordered_map<Index, Mean> means;  ///< Of the servers met so far.

    [[nodiscard]] Paint resolve(const PaintValue& value, const Element& element, const Style& style,
                                const Canvas& canvas);

    /// For a <use> or a marked shape: makes its paint the context-fill and the context-stroke.
    void set_context(const Element& element, const Style& style, Canvas& canvas);

private:
    [[nodiscard]] Mean* mean_of(const PaintValue& value, const Element& element,
                                const Canvas& canvas);
    [[nodiscard]] Mean mean_of_gradient(const Element& gradient, const LengthContext& units);
    [[nodiscard]] Paint mean_of_pattern(const Element& pattern, const Canvas& canvas);
};

}  // namespace plotline::svg
