// Finds the rules of a document's style sheets that apply to an element.
#pragma once

#include "host/import/svg/css.hpp"
#include "host/import/svg/document.hpp"

namespace plotline::svg {

class RuleIndex {
public:
    RuleIndex(const Document& document, Report& report);

    /// From the weakest rule to the strongest. Valid until the next call.
    [[nodiscard]] std::span<const Rule* const> matching(const Element& element);

    [[nodiscard]] const KeyframesByName& keyframes() const { return keyframes_; }

private:
    struct Entry {
        const Rule* rule;
        const Selector* selector;
        std::size_t order;
    };
    using Bucket = std::vector<Entry>;
    using Buckets = std::unordered_map<std::string_view, Bucket>;

    void add_sheet(const Element& style);
    [[nodiscard]] Bucket& bucket_for(const Selector& selector);
    [[nodiscard]] bool matches(std::span<const CompoundSelector> compounds, const Element& element);
    [[nodiscard]] bool passes(const SelectorTest& test, const Element& element);
    [[nodiscard]] const Element* previous_sibling(const Element& element);
    void spend(std::size_t steps, const Element& element);

    const Document& document_;
    Report& report_;
    std::deque<std::string> texts_;
    std::deque<Rule> rules_;
    KeyframesByName keyframes_;
    Buckets by_id_, by_class_, by_type_;
    Bucket unindexed_;
    Bucket found_;
    std::vector<const Rule*> sorted_;
    std::size_t bytes_ = 0;
    std::size_t steps_ = 0;
};

}  // namespace plotline::svg
