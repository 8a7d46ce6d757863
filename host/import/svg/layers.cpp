#include "host/import/svg/layers.hpp"

#include <charconv>

#include "common/base/encoding.hpp"
#include "common/base/text.hpp"

namespace plotline::svg {
namespace {

/// Illustrator makes an id unique with a suffix such as "_1_".
std::string_view without_serial_number(std::string_view id) {
    if (!id.ends_with('_')) return id;
    const std::size_t start = id.find_last_not_of("0123456789", id.size() - 2);
    const bool serial = start != id.npos && start > 0 && start + 2 < id.size() && id[start] == '_';
    return serial ? id.substr(0, start) : id;
}

/// An id holds what XML forbids as "_x25_" or "_x0020_". Illustrator writes a space as "_".
std::string name_from_id(std::string_view id, bool underscore_is_space) {
    std::string name;
    while (!id.empty()) {
        if (id.starts_with("_x")) {
            std::uint16_t code = 0;
            const auto [end, error] = std::from_chars(id.begin() + 2, id.end(), code, 16);
            if (error == std::errc{} && end - id.begin() >= 4 && end != id.end() && *end == '_') {
                append_utf8(name, code);
                id.remove_prefix(end + 1 - id.begin());
                continue;
            }
        }
        name += id[0] == '_' && underscore_is_space ? ' ' : id[0];
        id.remove_prefix(1);
    }
    return name;
}

}  // namespace

LayerNames::LayerNames(const Document& document)
    : document_(document), producer_(producer_of(document)) {
    std::size_t named_groups = 0;
    bool signed_as_layers = producer_ == Producer::illustrator || producer_ == Producer::coreldraw;
    for (const Element& element : document.elements()) {
        if (element.tag != Tag::g) continue;
        if (document.get(element, "inkscape:groupmode") == "layer") return;
        if (!is_top_level(element)) continue;
        if (document.find(element, "id")) ++named_groups;
        if (document.find(element, "data-name") || document.find(element, "serif:id")) {
            signed_as_layers = true;
        }
    }
    // Generators that know no layers write one named group for each pen.
    top_groups_are_layers_ =
        signed_as_layers || (producer_ == Producer::unknown && named_groups > 1);
}

bool LayerNames::is_top_level(const Element& group) const {
    // Illustrator wraps everything in <switch><g>.
    const Element* parent = document_.parent(group);
    if (parent->tag == Tag::g && document_.parent(*parent)->tag == Tag::switch_) {
        parent = document_.parent(*document_.parent(*parent));
    }
    return parent == &document_.root();
}

std::optional<std::string> LayerNames::of(const Element& group) const {
    const std::string_view id = document_.get(group, "id");
    if (document_.get(group, "inkscape:groupmode") == "layer") {
        const std::string_view label = trim(document_.get(group, "inkscape:label"));
        return printable(!label.empty() ? label : !id.empty() ? id : "unnamed layer");
    }
    if (!top_groups_are_layers_ || !is_top_level(group)) return std::nullopt;
    for (const std::string_view attribute : {"data-name", "serif:id", "inkscape:label"}) {
        const std::string_view name = trim(document_.get(group, attribute));
        if (!name.empty()) return printable(name);
    }
    if (id.empty()) return std::nullopt;
    const bool illustrator = producer_ == Producer::illustrator;
    return printable(name_from_id(illustrator ? without_serial_number(id) : id, illustrator));
}

}  // namespace plotline::svg
