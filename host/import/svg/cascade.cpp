#include "host/import/svg/cascade.hpp"

#include <algorithm>

#include "common/base/text.hpp"
#include "host/import/svg/css_animation.hpp"

namespace plotline::svg {
namespace {

bool is_custom(const Declaration& declaration) {
    return declaration.name.starts_with("--");
}

bool is_animation(const Declaration& declaration) {
    return declaration.name.starts_with("animation");
}

/// What var(`arguments`) stands for.
std::optional<std::string_view> look_up(std::string_view arguments, const Variable* variable) {
    constexpr int longest_search = 1000;
    const std::string_view name = take_until(arguments, ',');
    for (int i = 0; variable != nullptr && i < longest_search; ++i, variable = variable->next) {
        if (variable->name == name) return variable->value;
    }
    return arguments.empty() ? std::nullopt : std::optional(trim(arguments));
}

}  // namespace

Cascade::Cascade(const Document& document, Report& report)
    : document_(document), report_(report), rules_(document, report), smil_(document, report) {
    for (const std::string& name : document.names()) {
        const Property* property = property_named(name);
        attribute_properties_.push_back(property != nullptr && property->is_attribute ? property
                                                                                      : nullptr);
    }
}

void Cascade::add(std::vector<Setting>& settings, const Declaration& declaration) {
    const Property* property = property_named(declaration.name);
    if (property == nullptr) property = property_named(to_lower(declaration.name));
    if (property != nullptr || is_custom(declaration) || is_geometry(declaration.name) ||
        is_animation(declaration)) {
        settings.push_back({property, declaration});
    }
}

void Cascade::collect(const Element& element) {
    settings_.clear();
    animations_.clear();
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

std::string_view Cascade::substituted(std::string_view value, const Variable* variables,
                                      LineNumber line) {
    constexpr int most_steps = 64;
    for (int step = 0; step < most_steps; ++step) {
        const std::size_t at = std::min(value.find("var("), value.find("light-dark("));
        if (at == value.npos) return value;
        std::string_view after = value.substr(value.find('(', at) + 1);
        std::string_view arguments = take_until(after, ')');
        const std::optional<std::string_view> part =
            value[at] == 'v' ? look_up(arguments, variables) : take_until(arguments, ',');
        if (!part) break;
        if (at == 0 && after.empty()) {
            value = *part;
            continue;
        }
        const auto [stored, is_new] =
            substitutions_.insert(std::string(value.substr(0, at)).append(*part).append(after));
        value = *stored;
        if (is_new) report_.check(substituted_bytes_ += value.size(), limits::computed_bytes, line);
    }
    return "unset";
}

void Cascade::apply(const Setting& setting, const Element& element, Style& style,
                    const Style& parent) {
    const auto& [name, given, important] = setting.declaration;
    // Editors written in JavaScript leave these words where they mean nothing.
    const bool is_blank = given.empty() || given == "null" || given == "undefined";
    if (is_blank || is_custom(setting.declaration)) return;
    const std::string_view value = substituted(given, style.variables, element.line);
    if (is_animation(setting.declaration)) return animations_.push_back({name, value});
    if (setting.property == nullptr) return style.geometry.push_back({name, value});
    if (setting.property->set(style, parent, value)) return;
    // Viewers ignore what they cannot read. Say so where that moves a line or takes one away.
    if (name == "transform" || name == "fill" || name == "stroke") {
        report_.count(Warning::Kind::note, "ignored", "invalid " + std::string(name), element.line);
    }
}

/// What an animation leaves behind beats all but what is !important.
void Cascade::apply_animations(const Element& element, Style& style, const Style& parent) {
    const std::span<const Declaration> smil = smil_.of(element);
    if (smil.empty() && animations_.empty()) return;
    const AnimationEnd css = end_of_animations(animations_, rules_.keyframes());
    if (css.unfinished) {
        report_.count(Warning::Kind::note, "did not run", "animation", element.line);
    }
    report_.check(frozen_settings_ += css.frozen.size(), limits::selector_steps, element.line);
    std::vector<Setting> frozen;
    for (const Declaration& change : smil) frozen.push_back({property_named(change.name), change});
    for (const Declaration& change : css.frozen) add(frozen, change);
    for (const Setting& setting : frozen) apply(setting, element, style, parent);
    for (const Setting& setting : settings_) {
        if (setting.declaration.important) apply(setting, element, style, parent);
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
    apply_animations(element, style, parent);
    // Children inherit what an em comes to here, not the em.
    units.font_size = parent.font_size.value;
    units.viewport = {units.font_size, units.font_size};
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
