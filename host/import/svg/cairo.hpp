// Cairo, which writes the SVG of a PDF, says with filters and masks what SVG has no words for.
#pragma once

#include "host/import/svg/clips.hpp"

namespace plotline::svg {

/// True for the group that makes all of a mask white, so that only its opacity counts.
[[nodiscard]] bool whitens_mask(const Document& document, const Element& group);

struct CairoEffects {
    /// Paint that is blended with all that lies below it, such as by "multiply".
    struct Blend {
        const Element* backdrop;
        const Element* clipped;  ///< Its mask is the paint's clip.
        const Element* source;
    };

    const Document& document;
    Cascade& cascade;
    References& references;
    Clips& clips;
    std::function<void(const Element&, const Style& parent, const Canvas&)> paint_element;

    /// The opacity of a group, if that is all that its mask stands for.
    [[nodiscard]] std::optional<double> opacity_of(std::string_view mask, const Canvas& canvas);

    /// True if the element and its mask are the colour and the shape of one picture.
    [[nodiscard]] bool is_masked_picture(const Element& element, std::string_view mask);

    /// What the element's filter stands for, if it is a blend.
    [[nodiscard]] std::optional<Blend> blend_of(const Element& element) const;

    /// The backdrop, and then the source as paint that lets it show.
    void paint(const Blend& top, const Style& style, const Canvas& canvas);

private:
    void paint_source(const Blend& blend, const Style& style, Canvas canvas);
};

}  // namespace plotline::svg
