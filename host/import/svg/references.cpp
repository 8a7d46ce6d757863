#include "host/import/svg/references.hpp"

namespace plotline::svg {

References::Visit::Visit(References& owner, const Element& element)
    : owner_(owner),
      index_(owner.document_.index_of(element)),
      was_open_(owner.open_[index_]),
      is_effect_(element.tag >= Tag::clip_path && element.tag <= Tag::marker) {
    if (is_effect_ && owner.open_effects_++ > 0) {
        owner.report_.check(++owner.nested_effects_, limits::nested_effects, element.line);
    }
    owner.report_.check(owner.depth_ + 1, limits::depth, element.line);
    ++owner.depth_;
    owner.open_[index_] = true;
}

References::Visit::~Visit() {
    --owner_.depth_;
    if (is_effect_) --owner_.open_effects_;
    owner_.open_[index_] = was_open_;
}

const Element* References::follow(std::string_view reference, const Element& from) {
    if (reference.empty()) return nullptr;
    const Element* target = document_.resolve(reference);
    if (target != nullptr && !open_[document_.index_of(*target)]) return target;
    if (target != nullptr) {
        report_.omit("skipped", "reference cycle", from.line);
    } else if (reference.starts_with('#')) {
        report_.omit("skipped", "broken reference", from.line, "no element has that id");
    } else if (reference.find('(') != reference.npos) {
        report_.omit("ignored", "CSS function", from.line, "use a <clipPath> or a <mask> instead");
    } else {
        report_.omit("skipped", "external reference", from.line,
                     "only url(#id) within the file is followed");
    }
    return nullptr;
}

std::size_t References::copies_made_by(const Element& element, std::size_t depth) {
    report_.check(depth, limits::depth, element.line);
    const Index first = document_.index_of(element);
    const auto [known, is_new] = copies_made_.try_emplace(first, 0);
    if (!is_new) return known->second;
    std::size_t count = element.end - first;
    for (const Element& part : count_subtree(element)) {
        if (part.tag != Tag::use) continue;
        if (const Element* target = document_.resolve(document_.href(part))) {
            count = std::min(count + copies_made_by(*target, depth + 1), limits::copies.most + 1);
        }
    }
    return copies_made_[first] = count;
}

void References::count_copy(const Element& element) {
    for (const Attribute& attribute : document_.attributes(element)) {
        copied_bytes_ += document_.value(attribute).size() + 1;
    }
    report_.check(++copies_, limits::copies, element.line);
    report_.check(copied_bytes_, limits::copied_bytes, element.line);
}

std::span<const Element> References::count_subtree(const Element& element) {
    const Index first = document_.index_of(element);
    report_.check(copies_ += element.end - first, limits::copies, element.line);
    return document_.elements().subspan(first, element.end - first);
}

}  // namespace plotline::svg
