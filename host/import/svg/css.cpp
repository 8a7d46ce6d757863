#include "host/import/svg/css.hpp"

#include <algorithm>
#include <charconv>

#include "common/base/encoding.hpp"
#include "common/base/text.hpp"
#include "host/import/svg/values.hpp"

namespace plotline::svg {
namespace {

/// Where one of `stops` first stands outside quotes and brackets, or else the end.
std::size_t find_outside(std::string_view text, std::string_view stops) {
    std::size_t depth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        if (depth == 0 && (c == stops.front() || c == stops.back())) return i;
        switch (c) {
            case '\\': ++i; break;
            case '"':
            case '\'': i = std::min(text.find(c, i + 1), text.size()); break;
            case '(':
            case '[':
            case '{': ++depth; break;
            case ')':
            case ']':
            case '}': depth -= depth > 0 ? 1 : 0; break;
            default: break;
        }
    }
    return text.size();
}

std::string_view take_identifier(std::string_view& text) {
    std::size_t size = 0;
    while (size < text.size()) {
        const char c = text[size];
        const bool letter = is_letter(c) || (c & 0x80) != 0;
        if (c == '\\') {
            // A numeric escape may end with a space.
            const std::size_t end = text.find_first_not_of("0123456789abcdefABCDEF", size + 1);
            size = end != text.npos && end > size + 1 && text[end] == ' ' ? end + 1 : size + 2;
        } else if (letter || (c >= '0' && c <= '9') || c == '-' || c == '_') {
            ++size;
        } else {
            break;
        }
    }
    const std::string_view identifier = text.substr(0, size);
    text.remove_prefix(identifier.size());
    return identifier;
}

std::string unescaped(std::string_view text) {
    std::string plain;
    while (!text.empty()) {
        if (text[0] == '\\' && text.size() > 1) {
            text.remove_prefix(1);
            const std::string_view digits = text.substr(0, 6);
            unsigned code = 0;
            const char* end = std::from_chars(digits.begin(), digits.end(), code, 16).ptr;
            if (end != digits.begin()) {
                append_utf8(plain, std::min(code, 0x10ffffU));
                text.remove_prefix(end - digits.begin());
                if (text.starts_with(' ')) text.remove_prefix(1);
                continue;
            }
        }
        plain += text[0];
        text.remove_prefix(1);
    }
    return plain;
}

std::optional<SelectorTest> attribute_test(std::string_view text) {
    SelectorTest test{SelectorTest::Kind::attribute, take_identifier(text)};
    text = trim(text);
    if (test.name.empty()) return std::nullopt;
    if (text.empty()) return test;
    const std::size_t equals = text.find('=');
    if (equals > 1) return std::nullopt;
    test.comparison = text[0];
    test.value = unescaped(unquoted(text.substr(equals + 1)));
    return test;
}

std::optional<SelectorTest> take_test(std::string_view& text, unsigned& specificity, bool nested);

std::optional<SelectorTest> take_pseudo_class(std::string_view& text, unsigned& specificity,
                                              bool nested) {
    using Kind = SelectorTest::Kind;
    if (text.starts_with(':')) text.remove_prefix(1);
    const std::string_view name = take_identifier(text);
    if (text.starts_with('(')) {
        text.remove_prefix(1);
        std::string_view inside = take_until(text, ')');
        if (name != "not" || nested || inside.empty()) return SelectorTest{};
        std::optional<SelectorTest> test = take_test(inside, specificity, true);
        if (!test || !inside.empty()) return SelectorTest{};
        test->negated = true;
        return test;
    }
    specificity += 1U << 10U;
    if (name == "root") return SelectorTest{Kind::root};
    if (name == "first-child") return SelectorTest{Kind::first_child};
    if (name == "last-child") return SelectorTest{Kind::last_child};
    return SelectorTest{};
}

/// Specificity holds three counts of ten bits: ids, then classes and the like, then types.
std::optional<SelectorTest> take_test(std::string_view& text, unsigned& specificity, bool nested) {
    using Kind = SelectorTest::Kind;
    if (const std::string_view type = take_identifier(text); !type.empty()) {
        ++specificity;
        return SelectorTest{Kind::type, type};
    }
    const char sign = text.front();
    text.remove_prefix(1);
    if (sign == '*') return SelectorTest{.kind = Kind::never, .negated = true};
    if (sign == ':') return take_pseudo_class(text, specificity, nested);
    specificity += sign == '#' ? 1U << 20U : 1U << 10U;
    if (sign == '[') return attribute_test(take_until(text, ']'));
    const std::string name = unescaped(take_identifier(text));
    if (name.empty()) return std::nullopt;
    if (sign == '#') return SelectorTest{Kind::attribute, "id", '=', name};
    if (sign == '.') return SelectorTest{Kind::attribute, "class", '~', name};
    return std::nullopt;
}

std::optional<Selector> parse_selector(std::string_view text) {
    constexpr std::string_view combinators = " \t\n\r>+~";
    constexpr std::size_t most_compounds = 64;
    Selector selector{{{}}};
    while (!text.empty()) {
        const std::string_view between = text.substr(0, text.find_first_not_of(combinators));
        if (!between.empty()) {
            text.remove_prefix(between.size());
            const std::string_view sign = trim(between);
            if (text.empty() || sign.size() > 1) return std::nullopt;
            selector.compounds.push_back({sign.empty() ? ' ' : sign[0]});
        }
        std::optional<SelectorTest> test = take_test(text, selector.specificity, false);
        if (!test || selector.compounds.size() > most_compounds) return std::nullopt;
        selector.compounds.back().tests.push_back(std::move(*test));
    }
    if (selector.compounds.front().tests.empty()) return std::nullopt;
    return selector;
}

void add_rule(StyleSheet& sheet, std::string_view selectors, std::string_view body) {
    Rule rule;
    while (!selectors.empty()) {
        std::optional<Selector> selector = parse_selector(take_until(selectors, ','));
        if (!selector) return;
        rule.selectors.push_back(std::move(*selector));
    }
    while (const auto declaration = take_declaration(body)) {
        rule.declarations.push_back(*declaration);
    }
    sheet.rules.push_back(std::move(rule));
}

Keyframes parse_keyframes(std::string_view css) {
    Keyframes frames;
    while (!css.empty()) {
        const std::vector<std::string_view> times = terms_of(take_until(css, '{'));
        const auto is_at = [&](std::string_view keyword, double share) {
            return std::ranges::any_of(times, [&](std::string_view time) {
                return is_keyword(time, keyword) || parse_fraction(time) == share;
            });
        };
        const bool first = is_at("from", 0);
        const bool last = is_at("to", 1);
        std::string_view body = take_until(css, '}');
        while (const auto declaration = take_declaration(body)) {
            if (first) frames.from.push_back(*declaration);
            if (last) frames.to.push_back(*declaration);
        }
    }
    return frames;
}

void add_rules(StyleSheet& sheet, std::string_view css, int depth) {
    constexpr int deepest = 8;
    while (!(css = trim(css)).empty()) {
        const std::size_t end = find_outside(css, css.starts_with('@') ? "{;" : "{");
        std::string_view head = css.substr(0, end);
        const bool has_body = css.substr(end).starts_with('{');
        css.remove_prefix(std::min(end + 1, css.size()));
        const std::string_view body = has_body ? take_until(css, '}') : "";
        if (!head.starts_with('@')) {
            add_rule(sheet, head, body);
            continue;
        }
        head.remove_prefix(1);
        const std::string_view kind = take_identifier(head);
        if (kind == "import" && head.find("font") == head.npos) sheet.imports = true;
        if (kind == "keyframes") sheet.keyframes[unquoted(head)] = parse_keyframes(body);
        if (depth < deepest && (kind == "layer" || (kind == "media" && applies_on_screen(head)))) {
            add_rules(sheet, body, depth + 1);
        }
    }
}

}  // namespace

std::string_view take_until(std::string_view& text, char stop) {
    const std::string_view part = text.substr(0, find_outside(text, {&stop, 1}));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    return trim(part);
}

std::optional<std::string_view> last_value(std::span<const Declaration> declarations,
                                           std::string_view name) {
    std::optional<std::string_view> value;
    for (const Declaration& declaration : declarations) {
        if (declaration.name == name) value = declaration.value;
    }
    return value;
}

std::string without_comments(std::string_view css) {
    std::string plain;
    for (std::size_t open = 0; (open = css.find("/*")) != css.npos;) {
        plain += css.substr(0, open);
        const std::size_t close = css.find("*/", open + 2);
        css.remove_prefix(close == css.npos ? css.size() : close + 2);
    }
    return plain += css;
}

std::optional<Declaration> take_declaration(std::string_view& text) {
    while (!text.empty()) {
        const std::string_view whole = take_until(text, ';');
        const std::size_t colon = whole.find(':');
        if (colon == whole.npos) continue;
        Declaration declaration{trim(whole.substr(0, colon)), trim(whole.substr(colon + 1))};
        const std::size_t mark = declaration.value.rfind('!');
        if (mark != whole.npos &&
            is_keyword(trim(declaration.value.substr(mark + 1)), "important")) {
            declaration.value = trim(declaration.value.substr(0, mark));
            declaration.important = true;
        }
        return declaration;
    }
    return std::nullopt;
}

StyleSheet parse_style_sheet(std::string_view css) {
    StyleSheet sheet;
    add_rules(sheet, css, 0);
    return sheet;
}

bool applies_on_screen(std::string_view media) {
    return std::ranges::any_of(split(media, ','), [](std::string_view query) {
        query = trim(query);
        return query.empty() || is_keyword(query, "all") || is_keyword(query, "screen") ||
               is_keyword(query, "only screen");
    });
}

}  // namespace plotline::svg
