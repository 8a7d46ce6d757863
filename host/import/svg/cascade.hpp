// Works out each element's style from its attributes, the style sheets and its parent.
#pragma once

#include <unordered_set>

#include "host/import/svg/selectors.hpp"
#include "host/import/svg/smil.hpp"
#include "host/import/svg/style.hpp"

namespace plotline::svg {

class Cascade {
public:
    Cascade(const Document& document, Report& report);

    /// `parent` is the style of what draws the element, which may be a <use>.
    [[nodiscard]] Style style_of(const Element& element, const Style& parent, LengthContext units);

    /// The style where the element stands in the file, as clips, markers and gradients have it.
    [[nodiscard]] const Style& style_in_place(const Element& element, const LengthContext& units);

private:
    struct Setting {
        const Property* property;  ///< Null for a custom property, geometry and animation.
        Declaration declaration;
    };

    void collect(const Element& element);
    static void add(std::vector<Setting>& settings, const Declaration& declaration);
    void apply(const Setting& setting, const Element& element, Style& style, const Style& parent);
    void apply_animations(const Element& element, Style& style, const Style& parent);

    /// With each var() and light-dark() replaced by what it stands for on white paper.
    [[nodiscard]] std::string_view substituted(std::string_view value, const Variable* variables,
                                               LineNumber line);

    const Document& document_;
    Report& report_;
    RuleIndex rules_;
    SmilEnds smil_;
    std::vector<const Property*> attribute_properties_;  ///< For each name in the document.
    std::vector<Setting> settings_;                      ///< From the weakest to the strongest.
    const char* inline_text_ = nullptr;                  ///< The last `style`, often the next too.
    std::vector<Setting> inline_settings_;
    std::unordered_map<const char*, std::string> uncommented_;
    std::vector<Declaration> animations_;  ///< The element's `animation` and its longhands.
    std::unordered_set<std::string> substitutions_;
    std::size_t substituted_bytes_ = 0;
    std::size_t frozen_settings_ = 0;
    std::deque<Variable> variables_;
    std::unordered_map<Index, Style> in_place_;
};

}  // namespace plotline::svg
