// Follows references between elements, and keeps count of what they cost.
#pragma once

#include "host/import/svg/document.hpp"

namespace plotline::svg {

class References {
public:
    /// While it lives, the element is being painted, and a reference to it would be a cycle.
    class Visit {
    public:
        Visit(References& owner, const Element& element);
        ~Visit();
        Visit(const Visit&) = delete;
        Visit& operator=(const Visit&) = delete;

    private:
        References& owner_;
        Index index_;
        bool was_open_;
        bool is_effect_;
    };

    References(const Document& document, Report& report)
        : document_(document), report_(report), open_(document.elements().size()) {}

    /// Null, with a warning, if the reference leads nowhere, out of the file, or round in a circle.
    [[nodiscard]] const Element* follow(std::string_view reference, const Element& from);

    /// The same for a clip or a mask. Without a missing one nothing is lost, so it needs no
    /// warning.
    [[nodiscard]] const Element* follow_effect(std::string_view reference, const Element& from) {
        const bool missing = reference.starts_with('#') && document_.resolve(reference) == nullptr;
        return missing ? nullptr : follow(reference, from);
    }

    /// Counts ahead through <use>, so that a file that would explode is refused before it has.
    [[nodiscard]] std::size_t copies_made_by(const Element& element, std::size_t depth = 0);

    void count_copy(const Element& element);

    /// The element and its descendants, each counted as a copy.
    std::span<const Element> count_subtree(const Element& element);

private:
    const Document& document_;
    Report& report_;
    std::vector<bool> open_;  ///< For each element: it is being visited.
    std::unordered_map<Index, std::size_t> copies_made_;
    std::size_t depth_ = 0;
    std::size_t open_effects_ = 0;  ///< Markers, clips and masks.
    std::size_t nested_effects_ = 0;
    std::size_t copies_ = 0;
    std::size_t copied_bytes_ = 0;
};

}  // namespace plotline::svg
