// Tells layers from plain groups, which each producer marks in its own way.
#pragma once

#include "host/import/svg/viewport.hpp"

namespace plotline::svg {

class LayerNames {
public:
    explicit LayerNames(const Document& document);

    /// The name that the producer shows for this group, if it is a layer.
    [[nodiscard]] std::optional<std::string> of(const Element& group) const;

private:
    [[nodiscard]] bool is_top_level(const Element& group) const;

    const Document& document_;
    Producer producer_;
    bool top_groups_are_layers_ = false;
};

}  // namespace plotline::svg
