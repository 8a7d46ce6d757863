// The syntax of CSS: declarations, selectors and style sheets. The views point into the text.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace plotline::svg {

struct Declaration {
    std::string_view name, value;
    bool important = false;
};

/// The value that the last declaration of that name gives.
[[nodiscard]] std::optional<std::string_view> last_value(std::span<const Declaration> declarations,
                                                         std::string_view name);

/// One thing that a selector asks of an element.
struct SelectorTest {
    enum class Kind { type, attribute, root, first_child, last_child, never };

    Kind kind = Kind::never;
    std::string_view name;  ///< Of the type or the attribute: ".a" is [class~=a], "#a" is [id=a].
    char comparison = 0;    ///< One of = ~ | ^ $ *, or zero if the attribute need only be there.
    std::string value;
    bool negated = false;
};

struct CompoundSelector {
    char combinator = 0;  ///< One of ' ' > + ~: how it stands to the compound before it.
    std::vector<SelectorTest> tests;
};

struct Selector {
    std::vector<CompoundSelector> compounds;
    unsigned specificity = 0;
};

struct Rule {
    std::vector<Selector> selectors;
    std::vector<Declaration> declarations;
};

/// The first and the last frame of an animation.
struct Keyframes {
    std::vector<Declaration> from, to;
};
using KeyframesByName = std::unordered_map<std::string_view, Keyframes>;

struct StyleSheet {
    std::vector<Rule> rules;
    KeyframesByName keyframes;
    bool imports = false;  ///< It asks for another file, other than for fonts.
};

/// The parsers below take text without comments.
[[nodiscard]] std::string without_comments(std::string_view css);

/// Takes all up to the first `stop` outside quotes and brackets, and that too.
std::string_view take_until(std::string_view& text, char stop);

/// Takes the next declaration off the front of `text`, passing over malformed ones.
[[nodiscard]] std::optional<Declaration> take_declaration(std::string_view& text);

/// Malformed rules are dropped, as in a browser.
[[nodiscard]] StyleSheet parse_style_sheet(std::string_view css);

/// True for a media query that any screen meets.
[[nodiscard]] bool applies_on_screen(std::string_view media);

}  // namespace plotline::svg
