#include "host/import/svg/templates.hpp"

namespace plotline::svg {

Templates::Templates(const Document& document, const Element& server) : document_(document) {
    constexpr std::size_t longest_chain = 16;
    for (const Element* next = &server; next != nullptr && chain_.size() < longest_chain;
         next = document.resolve(document.href(*next))) {
        chain_.push_back(next);
    }
}

const Element& Templates::with(std::string_view attribute) const {
    for (const Element* source : chain_) {
        if (document_.find(*source, attribute)) return *source;
    }
    return *chain_.front();
}

const Element* Templates::with_children() const {
    for (const Element* source : chain_) {
        for (const Element* child = document_.first_child(*source); child != nullptr;
             child = document_.next_sibling(*child)) {
            if (child->tag != Tag::unknown && child->tag != Tag::animation) return source;
        }
    }
    return nullptr;
}

Point Templates::point(std::string_view x, std::string_view y, const LengthContext& units,
                       Report& report) const {
    const auto length = [&](std::string_view name, Axis axis) {
        return Geometry{document_, report, with(name), units}.length(name, axis).value_or(0);
    };
    return {length(x, Axis::x), length(y, Axis::y)};
}

}  // namespace plotline::svg
