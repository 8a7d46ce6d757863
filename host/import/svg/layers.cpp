#include "host/import/svg/layers.hpp"

#include <algorithm>
#include <array>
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

/// As programs number their groups: "g1234", Graphviz's "node7", matplotlib's "axes_1".
bool is_serial_name(std::string_view name) {
    constexpr std::array<std::string_view, 14> stems{"g",      "group",   "node",   "edge", "clust",
                                                     "graph",  "surface", "patch",  "axes", "text",
                                                     "legend", "line2d",  "figure", "path"};
    const std::string lower = to_lower(name);
    return std::ranges::any_of(stems, [&](std::string_view stem) {
        return lower.starts_with(stem) &&
               lower.find_first_not_of("0123456789_- ", stem.size()) == lower.npos;
    });
}

}  // namespace

LayerNames::LayerNames(const Document& document, Producer producer)
    : document_(document), producer_(producer) {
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
    find_wrapped_layers();
}

/// Looks inside each group that is the only one of its parent.
void LayerNames::find_wrapped_layers() {
    std::vector<const Element*> groups{&document_.root()};
    const Element* wrapper = nullptr;
    while (groups.size() == 1) {
        wrapper = groups.front();
        groups.clear();
        for (const Element* child = document_.first_child(*wrapper); child != nullptr;
             child = document_.next_sibling(*child)) {
            const bool holds_groups = child->tag == Tag::svg || child->tag == Tag::switch_;
            // p5.js and others leave empty groups about.
            if ((child->tag == Tag::g || holds_groups) &&
                document_.first_child(*child) != nullptr) {
                groups.push_back(child);
            }
        }
    }
    std::erase_if(groups, [&](const Element* group) {
        const std::optional<std::string> name = name_of(*group);
        return !name || is_serial_name(*name);
    });
    // More than anyone has pens for are the parts of a picture, such as the countries of a map.
    constexpr std::size_t most_wrapped_layers = 64;
    if (wrapper != &document_.root() && groups.size() > 1 && groups.size() <= most_wrapped_layers) {
        wrapped_layers_.insert(groups.begin(), groups.end());
    }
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
    const bool is_layer =
        (top_groups_are_layers_ && is_top_level(group)) || wrapped_layers_.contains(&group);
    return is_layer ? name_of(group) : std::nullopt;
}

std::optional<std::string> LayerNames::name_of(const Element& group) const {
    for (const std::string_view attribute : {"data-name", "serif:id", "inkscape:label"}) {
        const std::string_view name = trim(document_.get(group, attribute));
        if (!name.empty()) return printable(name);
    }
    const std::string_view id = document_.get(group, "id");
    if (id.empty()) return std::nullopt;
    const bool illustrator = producer_ == Producer::illustrator;
    return printable(name_from_id(illustrator ? without_serial_number(id) : id, illustrator));
}

}  // namespace plotline::svg
