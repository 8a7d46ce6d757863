#include "host/import/svg/producer.hpp"

#include <algorithm>

#include "common/base/text.hpp"

namespace plotline::svg {
namespace {

/// Illustrator's "Export As" signs nothing, but has its own way to name layers and classes.
bool looks_exported_by_illustrator(const Document& document) {
    return std::ranges::any_of(document.elements(), [&](const Element& element) {
        if (element.tag == Tag::style) {
            const Element* css = document.first_child(element);
            return css != nullptr && css->tag == Tag::characters &&
                   trim(document.characters(*css)).starts_with(".cls-");
        }
        const bool is_layer =
            element.parent == no_index || (element.parent == 0 && element.tag == Tag::g);
        return is_layer && document.find(element, "data-name") && document.find(element, "id");
    });
}

}  // namespace

Producer producer_of(const Document& document) {
    const std::string& signatures = document.signatures();
    const auto signed_by = [&](std::string_view name) {
        return signatures.find(name) != signatures.npos;
    };
    // Each of these two keeps what the other wrote, except for the XML declaration.
    const bool illustrator = signed_by("Adobe Illustrator");
    std::string_view version = document.get(document.root(), "inkscape:version");
    const std::optional<double> number = take_number(version);
    if (number && (!illustrator || document.declares_standalone())) {
        constexpr double first_at_96_dpi = 0.92;
        return *number < first_at_96_dpi ? Producer::old_inkscape : Producer::inkscape;
    }
    if (signed_by("CorelDRAW") && !illustrator) return Producer::coreldraw;
    return illustrator || looks_exported_by_illustrator(document) ? Producer::illustrator
                                                                  : Producer::unknown;
}

}  // namespace plotline::svg
