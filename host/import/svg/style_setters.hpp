// What the tables of CSS properties are made of.
#pragma once

#include "host/import/svg/style.hpp"

namespace plotline::svg {

template <typename Value>
std::optional<Value> one_of(std::string_view text,
                            std::initializer_list<std::pair<std::string_view, Value>> choices) {
    for (const auto& [keyword, value] : choices) {
        if (is_keyword(text, keyword)) return value;
    }
    return std::nullopt;
}

inline std::optional<std::string_view> verbatim(std::string_view text) {
    return text;
}

template <auto member, auto parse>
bool set(Style& style, const Style& parent, std::string_view text) {
    if (is_keyword(text, "inherit")) {
        style.*member = parent.*member;
    } else if (is_keyword(text, "initial")) {
        style.*member = Style{}.*member;
    } else if (is_keyword(text, "unset")) {
        style.*member = Style{{static_cast<const InheritedStyle&>(parent)}}.*member;
    } else if (auto value = parse(text)) {
        style.*member = std::move(*value);
    } else {
        return false;
    }
    return true;
}

template <PropertySetter... setters>
bool set_all(Style& style, const Style& parent, std::string_view text) {
    return (setters(style, parent, text) && ...);
}

}  // namespace plotline::svg
