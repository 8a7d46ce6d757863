#include "host/import/svg/document.hpp"

#include "common/base/text.hpp"

namespace plotline::svg {

std::span<const Attribute> Document::attributes(const Element& element) const {
    const std::size_t end =
        &element == &elements_.back() ? attributes_.size() : (&element + 1)->first_attribute;
    return std::span(attributes_).subspan(element.first_attribute, end - element.first_attribute);
}

std::optional<std::string_view> Document::find(const Element& element,
                                               std::string_view name) const {
    for (const Attribute& attribute : attributes(element)) {
        const std::string_view own = name_views_[attribute.name];
        if (own.size() == name.size() && own.back() == name.back() && own == name) {
            return value(attribute);
        }
    }
    return std::nullopt;
}

std::string_view Document::href(const Element& element) const {
    return trim(find(element, "href").value_or(get(element, "xlink:href")));
}

const Element* Document::resolve(std::string_view reference) const {
    if (!reference.starts_with('#')) return nullptr;
    if (!ids_) {
        ids_.emplace();
        for (const Element& element : elements_) {
            if (const auto id = find(element, "id")) ids_->emplace(*id, index_of(element));
        }
    }
    const auto found = ids_->find(reference.substr(1));
    return found == ids_->end() ? nullptr : &elements_[found->second];
}

}  // namespace plotline::svg
