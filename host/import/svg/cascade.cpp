#include "host/import/svg/cascade.hpp"

#include "common/base/text.hpp"

namespace plotline::svg {
namespace {

bool is_custom(const Declaration& declaration) {
    return declaration.name.starts_with("--");
}

/// Replaces a value that is wholly var(--name, fallback).
std::string_view substituted(std::string_view value, const Variable* variables) {
    constexpr int longest_chain = 16;
    constexpr int longest_search = 1000;
    for (int step = 0; value.starts_with("var(") && value.ends_with(')'); ++step) {
        if (step == longest_chain) return "unset";
        const std::string_view inside = value.substr(4, value.size() - 5);
        const std::size_t comma = inside.find(',');
        const std::string_view name = trim(inside.substr(0, comma));
        value = comma == inside.npos ? "unset" : trim(inside.substr(comma + 1));
        const Variable* variable = variables;
        for (int i = 0; variable != nullptr && i < longest_search; ++i, variable = variable->next) {
            if (variable->name != name) continue;
            value = variable->value;
            break;
        }
    }
    return value;
}

}  // namespace

Cascade::Cascade(const Document& document, Report& report)
    : document_(document), report_(report), rules_(document, report) {
    for (const std::string& name : document.names()) {
        const Property* property = property_named(name);
        attribute_properties_.push_back(property != nullptr && property->is_attribute ? property
                                                                                      : nullptr);
    }
}

void Cascade::add(std::vector<Setting>& settings, const Declaration& declaration) {
    const Property* property = property_named(declaration.name);
    if (property == nullptr) property = property_named(to_lower(declaration.name));
    if (property != nullptr || is_custom(declaration) || is_geometry(declaration.name)) {
        settings.push_back({property, declaration});
    }
}

void Cascade::collect(const Element& element) {
    settings_.clear();
    for (const Attribute& attribute : document_.attributes(element)) {
        if (const Property* property = attribute_properties_[attribute.name]) {
            settings_.push_back(
                {property, {document_.names()[attribute.name], trim(document_.value(attribute))}});
        }
    }
    for (const Rule* rule : rules_.matching(element)) {
        for (const Declaration& declaration : rule->declarations) add(settings_, declaration);
    }
    std::string_view text = document_.get(element, "style");
    if (text.empty()) return;
    if (text.data() != inline_text_) {
        inline_text_ = text.data();
        inline_settings_.clear();
        if (text.find("/*") != text.npos) {
            text = uncommented_.try_emplace(text.data(), without_comments(text)).first->second;
        }
        while (const auto declaration = take_declaration(text)) add(inline_settings_, *declaration);
    }
    settings_.insert(settings_.end(), inline_settings_.begin(), inline_settings_.end());
}

void Cascade::apply(const Setting& setting, const Element& element, Style& style,
                    const Style& parent) {
    const auto& [name, given, important] = setting.declaration;
    if (given.empty() || is_custom(setting.declaration)) return;
    const std::string_view value = substituted(given, style.variables);
    if (setting.property == nullptr) return style.geometry.push_back({name, value});
    if (setting.property->set(style, parent, value)) return;
    // Viewers ignore what they cannot read. Say so where that moves a line or takes one away.
    if (name == "transform" || name == "fill" || name == "stroke") {
        report_.count(Warning::Kind::note, "ignored", "invalid " + std::string(name), element.line);
    }
}

Style Cascade::style_of(const Element& element, const Style& parent, LengthContext units) {
    collect(element);
    Style style{{static_cast<const InheritedStyle&>(parent)}};
    style.overflows =
        element.parent == no_index ||
        (element.tag != Tag::svg && element.tag != Tag::symbol && element.tag != Tag::marker);
    for (const Setting& setting : settings_) {
        if (!is_custom(setting.declaration)) continue;
        report_.check(variables_.size(), limits::variables, element.line);
        style.variables = &variables_.emplace_back(
            Variable{setting.declaration.name, setting.declaration.value, style.variables});
    }
    for (const bool important : {false, true}) {
        for (const Setting& setting : settings_) {
            if (setting.declaration.important == important) apply(setting, element, style, parent);
        }
    }
    // Children inherit what an em comes to here, not the em.
    units.font_size = parent.font_size.value;
    style.font_size = {units(style.font_size, Axis::diagonal)};
    for (Length* length :
         {&style.stroke_width, &style.dash_offset, &style.letter_spacing, &style.word_spacing}) {
        if (length->unit == Length::Unit::em) *length = {length->value * style.font_size.value};
    }
    return style;
}

const Style& Cascade::style_in_place(const Element& element, const LengthContext& units) {
    const Index index = document_.index_of(element);
    if (const auto found = in_place_.find(index); found != in_place_.end()) return found->second;
    static const Style initial;
    const Element* parent = document_.parent(element);
    const Style& above = parent != nullptr ? style_in_place(*parent, units) : initial;
    return in_place_.emplace(index, style_of(element, above, units)).first->second;
}

}  // namespace plotline::svg
