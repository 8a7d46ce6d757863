// Tells layers from plain groups, which each producer marks in its own way.
#pragma once

#include <unordered_set>

#include "host/import/svg/producer.hpp"

namespace plotline::svg {

class LayerNames {
public:
    LayerNames(const Document& document, Producer producer);

    /// The name that the producer shows for this group, if it is a layer.
    [[nodiscard]] std::optional<std::string> of(const Element& group) const;

private:
    [[nodiscard]] bool is_top_level(const Element& group) const;
    [[nodiscard]] std::optional<std::string> name_of(const Element& group) const;
    void find_wrapped_layers();

    const Document& document_;
    Producer producer_;
    bool top_groups_are_layers_ = false;
    std::unordered_set<const Element*> wrapped_layers_;
};

}  // namespace plotline::svg
