// Follows references between elements, and keeps count of what they cost.
#include "host/read/svg/painter.hpp"

namespace plotline::svg {

/// Null, with a warning, if the reference leads nowhere, out of the file, or round in a circle.
const Element* Painter::follow(std::string_view reference, const Element& from) {
    if (reference.empty()) return nullptr;
    const Element* target = document_.resolve(reference);
    if (target != nullptr && !open_[document_.index_of(*target)]) return target;
    if (target != nullptr) {
        report_.count(Warning::Kind::omission, "skipped", "reference cycle", from.line);
    } else if (reference.starts_with('#')) {
        report_.count(Warning::Kind::omission, "skipped", "broken reference", from.line,
                      "no element has that id");
    } else if (reference.find('(') != reference.npos) {
        report_.count(Warning::Kind::omission, "ignored", "CSS shape or function", from.line,
                      "use a <clipPath> instead");
    } else {
        report_.count(Warning::Kind::omission, "skipped", "external reference", from.line,
                      "only url(#id) within the file is followed");
    }
    return nullptr;
}

/// Counts ahead through <use>, so that a file that would explode is refused before it has.
std::size_t Painter::copies_made_by(const Element& element, std::size_t depth) {
    report_.check(depth, limits::depth, element.line);
    const Index first = document_.index_of(element);
    const auto [known, is_new] = copies_made_.try_emplace(first, 0);
    if (!is_new) return known->second;
    std::size_t count = element.end - first;
    report_.check(copies_ += count, limits::copies, element.line);
    for (const Element& part : document_.elements().subspan(first, element.end - first)) {
        if (part.tag != Tag::use) continue;
        if (const Element* target = document_.resolve(document_.href(part))) {
            count = std::min(count + copies_made_by(*target, depth + 1), limits::copies.most + 1);
        }
    }
    return copies_made_[first] = count;
}

void Painter::count_copy(const Element& element) {
    for (const Attribute& attribute : document_.attributes(element)) {
        copied_bytes_ += document_.value(attribute).size() + 1;
    }
    report_.check(++copies_, limits::copies, element.line);
    report_.check(copied_bytes_, limits::copied_bytes, element.line);
}

void Painter::omit(std::string_view verb, std::string_view noun, const Element& element,
                   const Canvas& canvas, std::string_view detail) {
    // A picture to trace over often stays behind in a "%" layer.
    if (canvas.measured != nullptr) return;
    if (canvas.layer != no_index && drawing_.layers[canvas.layer].skipped) return;
    report_.count(Warning::Kind::omission, verb, noun, element.line, detail);
}

}  // namespace plotline::svg
