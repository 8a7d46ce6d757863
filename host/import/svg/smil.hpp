// What <animate>, <set> and their kin leave behind once they have ended.
#pragma once

#include <deque>

#include "host/import/svg/css.hpp"
#include "host/import/svg/document.hpp"

namespace plotline::svg {

class SmilEnds {
public:
    /// Notes the animations that wait for an event, never end, or cannot be followed.
    SmilEnds(const Document& document, Report& report);

    /// The element's attributes and properties that stay changed, from the first change to the
    /// last.
    [[nodiscard]] std::span<const Declaration> of(const Element& element) const;

private:
    /// In seconds. Infinite for what never happens.
    [[nodiscard]] double begin_of(const Element& animation, int depth);
    [[nodiscard]] double time_of(std::string_view text, int depth);
    [[nodiscard]] double end_of(const Element& animation, int depth);

    /// Returns false if its last value cannot be worked out.
    bool freeze(const Element& animation, const Element& target);

    const Document& document_;
    Report& report_;
    std::unordered_map<Index, double> begins_;
    std::unordered_map<Index, std::vector<Declaration>> changes_;
    std::unordered_map<Index, std::string> motions_;  ///< Each comes before its target's transform.
    std::deque<std::string> texts_;
    std::size_t bytes_ = 0;
};

}  // namespace plotline::svg
