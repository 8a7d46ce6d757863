// Works out each element's style from its attributes, the style sheets and its parent.
#pragma once

#include "host/import/svg/selectors.hpp"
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
        const Property* property;  ///< Null for a custom property, and for geometry.
        Declaration declaration;
    };

    void collect(const Element& element);
    static void add(std::vector<Setting>& settings, const Declaration& declaration);
    void apply(const Setting& setting, const Element& element, Style& style, const Style& parent);

    const Document& document_;
    Report& report_;
    RuleIndex rules_;
    std::vector<const Property*> attribute_properties_;  ///< For each name in the document.
    std::vector<Setting> settings_;                      ///< From the weakest to the strongest.
    const char* inline_text_ = nullptr;                  ///< The last `style`, often the next too.
    std::vector<Setting> inline_settings_;
    std::unordered_map<const char*, std::string> uncommented_;
    std::deque<Variable> variables_;
    std::unordered_map<Index, Style> in_place_;
};

}  // namespace plotline::svg
