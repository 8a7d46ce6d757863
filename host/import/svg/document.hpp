// The elements of an SVG file, packed so that a million of them stay small.
#pragma once

#include <deque>
#include <optional>
#include <span>
#include <unordered_map>

#include "host/import/svg/limits.hpp"
#include "host/model/drawing.hpp"

namespace plotline::svg {

// clang-format off
enum class Tag : std::uint8_t {
    unknown, svg, g, a, use, symbol, switch_, style,
    path, rect, circle, ellipse, line, polyline, polygon,
    text, tspan, tref, flow_para, flow_span, flow_line, text_path,
    flow_region, flow_region_exclude,
    characters,  ///< Not an element: the text inside one, or all that of a foreign object.
    clip_path, mask, marker, linear_gradient, radial_gradient, stop, pattern,
    image, foreign_object, flow_root, animation, script,
    hatch, hatch_path,
    page,  ///< One of Inkscape's, and the only element that is not SVG's.
};
// clang-format on

[[nodiscard]] constexpr bool is_shape(Tag tag) {
    return tag >= Tag::path && tag <= Tag::polygon;
}

struct Attribute {
    Index name;   ///< In the document's names.
    Index value;  ///< Where it starts in the document's text.
};

/// Elements lie in document order, so each is followed by its descendants.
struct Element {
    Index name;
    Index parent;
    Index end;  ///< Just past its last descendant.
    Index first_attribute;
    LineNumber line;
    Tag tag;
};

/// Holds only elements of the SVG namespace. Attributes of the namespaces that matter have their
/// usual prefixes, whatever the file calls them: "xlink:href", "inkscape:label", "xml:space".
class Document {
public:
    /// Throws InputError unless `xml` is well formed, within the limits, and has an <svg> root.
    Document(std::string_view xml, Report& report);
    Document(const Document&) = delete;
    Document& operator=(const Document&) = delete;

    [[nodiscard]] const Element& root() const { return elements_.front(); }
    [[nodiscard]] std::span<const Element> elements() const { return elements_; }
    [[nodiscard]] const std::deque<std::string>& names() const { return names_; }

    /// The comments before the root's first child, and those among its children that name a
    /// generator: where producers sign.
    [[nodiscard]] const std::string& signatures() const { return signatures_; }

    /// The XML declaration says "standalone", as Inkscape's does.
    [[nodiscard]] bool declares_standalone() const { return declares_standalone_; }

    [[nodiscard]] Index index_of(const Element& element) const {
        return static_cast<Index>(&element - elements_.data());
    }
    [[nodiscard]] const Element* parent(const Element& element) const {
        return element.parent == no_index ? nullptr : &elements_[element.parent];
    }
    [[nodiscard]] const Element* first_child(const Element& element) const {
        return index_of(element) + 1 < element.end ? &element + 1 : nullptr;
    }
    [[nodiscard]] const Element* next_sibling(const Element& element) const {
        const Element* above = parent(element);
        return above != nullptr && element.end < above->end ? &elements_[element.end] : nullptr;
    }

    [[nodiscard]] std::span<const Attribute> attributes(const Element& element) const;
    [[nodiscard]] std::string_view value(const Attribute& attribute) const {
        return text_.data() + attribute.value;
    }
    [[nodiscard]] std::optional<std::string_view> find(const Element& element,
                                                       std::string_view name) const;

    /// Empty if there is no such attribute.
    [[nodiscard]] std::string_view get(const Element& element, std::string_view name) const {
        return find(element, name).value_or("");
    }

    /// The text of a Tag::characters node.
    [[nodiscard]] std::string_view characters(const Element& node) const {
        return value(attributes_[node.first_attribute]);
    }

    /// Either spelling of the attribute.
    [[nodiscard]] std::string_view href(const Element& element) const;

    /// The first element that "#id" names. Never anything in another file.
    [[nodiscard]] const Element* resolve(std::string_view reference) const;

private:
    class Parser;

    std::vector<Element> elements_;
    std::vector<Attribute> attributes_;
    std::string text_;  ///< Values, each ended by a zero byte.
    std::deque<std::string> names_;
    std::vector<std::string_view> name_views_;  ///< The same, quicker to index.
    std::string signatures_;
    bool declares_standalone_ = false;
    mutable std::optional<std::unordered_map<std::string_view, Index>> ids_;  ///< Made when needed.
};

/// A file's XML: unpacked, in UTF-8, with LF line ends. Throws InputError if the bytes are some
/// other kind of file, and says which.
[[nodiscard]] std::string xml_text(std::string bytes, Report& report);

}  // namespace plotline::svg
