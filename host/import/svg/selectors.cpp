#include "host/import/svg/selectors.hpp"

#include <algorithm>

#include "common/base/text.hpp"
#include "host/import/svg/values.hpp"

namespace plotline::svg {
namespace {

std::string_view take_word(std::string_view& text) {
    text = trim(text);
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(word.size());
    return word;
}

bool compares(std::string_view value, char comparison, std::string_view wanted) {
    switch (comparison) {
        case 0: return true;
        case '=': return value == wanted;
        case '^': return !wanted.empty() && value.starts_with(wanted);
        case '$': return !wanted.empty() && value.ends_with(wanted);
        case '*': return !wanted.empty() && value.find(wanted) != value.npos;
        case '|': return value == wanted || value.starts_with(std::string(wanted) + '-');
        default: break;
    }
    while (comparison == '~' && !value.empty()) {
        if (take_word(value) == wanted) return true;
    }
    return false;
}

/// Embedded fonts and pictures are most of some style sheets, and cost nothing to pass over.
std::size_t size_without_data(std::string_view css) {
    std::size_t size = css.size();
    for (std::size_t at = 0; (at = css.find(";base64,", at)) != css.npos;) {
        const std::size_t end = std::min(css.find_first_of(");{},:.#[", at + 8), css.size());
        size -= end - at;
        at = end;
    }
    return size;
}

}  // namespace

RuleIndex::RuleIndex(const Document& document, Report& report)
    : document_(document), report_(report) {
    for (const Element& element : document.elements()) {
        if (element.tag == Tag::style) add_sheet(element);
    }
}

void RuleIndex::add_sheet(const Element& style) {
    const std::string_view type = trim(document_.get(style, "type"));
    const Element* text = document_.first_child(style);
    if (text == nullptr || text->tag != Tag::characters || (!type.empty() && type != "text/css") ||
        !applies_on_screen(document_.get(style, "media"))) {
        return;
    }
    const std::string& css = texts_.emplace_back(without_comments(document_.characters(*text)));
    report_.check(bytes_ += size_without_data(css), limits::style_bytes, style.line);
    StyleSheet sheet = parse_style_sheet(css);
    if (sheet.imports) {
        report_.omit("did not open", "external style sheet", style.line);
    }
    for (auto& [name, frames] : sheet.keyframes) keyframes_[name] = std::move(frames);
    for (Rule& parsed : sheet.rules) {
        const Rule& rule = rules_.emplace_back(std::move(parsed));
        for (const Selector& selector : rule.selectors) {
            bucket_for(selector).push_back({&rule, &selector, rules_.size()});
        }
    }
}

RuleIndex::Bucket& RuleIndex::bucket_for(const Selector& selector) {
    Bucket* bucket = &unindexed_;
    for (const SelectorTest& test : selector.compounds.back().tests) {
        if (test.negated) continue;
        if (test.kind == SelectorTest::Kind::type) bucket = &by_type_[test.name];
        if (test.name == "id" && test.comparison == '=') return by_id_[test.value];
        if (test.name == "class" && test.comparison == '~') return by_class_[test.value];
    }
    return *bucket;
}

std::span<const Rule* const> RuleIndex::matching(const Element& element) {
    if (rules_.empty()) return {};
    found_.clear();
    const auto try_all = [&](const Bucket& bucket) {
        for (const Entry& entry : bucket) {
            if (!matches(entry.selector->compounds, element)) continue;
            spend(entry.rule->declarations.size(), element);
            found_.push_back(entry);
        }
    };
    const auto try_key = [&](const Buckets& buckets, std::string_view key) {
        if (const auto bucket = buckets.find(key); bucket != buckets.end()) try_all(bucket->second);
    };
    try_all(unindexed_);
    try_key(by_type_, document_.names()[element.name]);
    try_key(by_id_, document_.get(element, "id"));
    for (std::string_view classes = document_.get(element, "class"); !classes.empty();) {
        try_key(by_class_, take_word(classes));
    }
    std::ranges::sort(found_, {}, [](const Entry& entry) {
        return std::pair(entry.selector->specificity, entry.order);
    });
    sorted_.clear();
    for (const Entry& entry : found_) sorted_.push_back(entry.rule);
    return sorted_;
}

bool RuleIndex::matches(std::span<const CompoundSelector> compounds, const Element& element) {
    for (const SelectorTest& test : compounds.back().tests) {
        if (passes(test, element) == test.negated) return false;
    }
    if (compounds.size() == 1) return true;
    const char combinator = compounds.back().combinator;
    const bool upwards = combinator == ' ' || combinator == '>';
    const Element* other = &element;
    while ((other = upwards ? document_.parent(*other) : previous_sibling(*other)) != nullptr) {
        if (matches(compounds.first(compounds.size() - 1), *other)) return true;
        if (combinator == '>' || combinator == '+') break;
    }
    return false;
}

bool RuleIndex::passes(const SelectorTest& test, const Element& element) {
    spend(1, element);
    switch (test.kind) {
        case SelectorTest::Kind::type: return document_.names()[element.name] == test.name;
        case SelectorTest::Kind::root: return document_.parent(element) == nullptr;
        case SelectorTest::Kind::first_child: return previous_sibling(element) == nullptr;
        case SelectorTest::Kind::last_child: return document_.next_sibling(element) == nullptr;
        case SelectorTest::Kind::never: return false;
        case SelectorTest::Kind::attribute: break;
    }
    const std::optional<std::string_view> value = document_.find(element, test.name);
    constexpr std::size_t bytes_in_a_step = 8;
    spend((document_.attributes(element).size() + value.value_or("").size()) / bytes_in_a_step,
          element);
    return value && compares(*value, test.comparison, test.value);
}

const Element* RuleIndex::previous_sibling(const Element& element) {
    // Just before an element lies its parent, or the last descendant of its previous sibling.
    for (Index index = document_.index_of(element) - 1; index != element.parent;) {
        const Element& other = document_.elements()[index];
        spend(1, element);
        if (other.parent != element.parent) {
            index = other.parent;
        } else if (other.tag == Tag::characters) {
            --index;
        } else {
            return &other;
        }
    }
    return nullptr;
}

void RuleIndex::spend(std::size_t steps, const Element& element) {
    report_.check(steps_ += steps, limits::selector_steps, element.line);
}

}  // namespace plotline::svg
