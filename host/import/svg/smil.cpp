#include "host/import/svg/smil.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/base/text.hpp"
#include "host/import/svg/path_data.hpp"
#include "host/import/svg/style.hpp"

namespace plotline::svg {
namespace {

constexpr double never = std::numeric_limits<double>::infinity();

/// "2.5s", "300ms", "01:30" and the like.
double seconds_in(std::string_view text) {
    double seconds = 0;
    text = trim(text);
    while (const std::optional<double> number = take_number(text)) {
        seconds = seconds * 60 + *number;
        if (text.empty() || text == "s") return seconds;
        if (text == "ms") return seconds / 1000;
        if (text == "min") return seconds * 60;
        if (text == "h") return seconds * 3600;
        if (!text.starts_with(':')) break;
        text.remove_prefix(1);
    }
    return never;
}

std::string_view last_listed(std::string_view list) {
    list = trim(list);
    if (list.ends_with(';')) list.remove_suffix(1);
    return trim(list.substr(list.rfind(';') + 1));
}

/// Adds `times` the second list of numbers to the first.
std::optional<std::string> sum_of_lists(std::string_view first, std::string_view second,
                                        double times = 1) {
    std::string sum;
    for (Scanner a(first), b(second); !a.done() || !b.done();) {
        const std::optional<double> left = a.done() ? 0 : a.number();
        const std::optional<double> right = b.done() ? 0 : b.number();
        if (!left || !right) return std::nullopt;
        sum += fmt::format("{}{}", sum.empty() ? "" : " ", *left + *right * times);
    }
    return sum;
}

struct Animation {
    const Document& document;
    const Element& element;

    [[nodiscard]] std::string_view operator[](std::string_view name) const {
        return trim(document.get(element, name));
    }
    [[nodiscard]] bool is(std::string_view kind) const {
        return document.names()[element.name] == kind;
    }
    [[nodiscard]] double repeats() const {
        const std::string_view count = (*this)["repeatCount"];
        return count == "indefinite" ? never : parse_number(count).value_or(1);
    }

    /// It adds to the value beneath it.
    [[nodiscard]] bool adds() const {
        const Animation& self = *this;
        return self["additive"] == "sum" || (self["values"].empty() && self["from"].empty() &&
                                             self["to"].empty() && !self["by"].empty());
    }

    [[nodiscard]] std::optional<std::string> last_value() const {
        const Animation& self = *this;
        std::optional<std::string> value(self["values"].empty() ? self["to"]
                                                                : last_listed(self["values"]));
        if (value->empty()) value = sum_of_lists(self["from"], self["by"]);
        if (!value || value->empty()) return std::nullopt;
        return self["accumulate"] == "sum" ? sum_of_lists("", *value, repeats()) : value;
    }

    /// The transform at the end of an <animateMotion>.
    [[nodiscard]] std::optional<std::string> last_motion() const {
        const Animation& self = *this;
        const Element* mpath = document.first_child(element);
        const Element* track = mpath != nullptr ? document.resolve(document.href(*mpath)) : nullptr;
        const Figure figure = parse_path_data(
            track != nullptr ? document.get(*track, "d") : self["path"], limits::segments.most);
        if (figure.contours.empty()) {
            const std::optional<std::string> point = last_value();
            return point ? std::optional("translate(" + *point + ")") : std::nullopt;
        }
        const Path& path = figure.contours.back().path;
        const double share = parse_fraction(last_listed(self["keyPoints"])).value_or(1);
        const Segment last = slice(path, 0, length(path) * std::max(share, 1e-9)).segments.back();
        const Point heading = direction_at(last, 1);
        double angle = parse_angle(self["rotate"]).value_or(0);
        if (self["rotate"].starts_with("auto")) {
            angle = std::atan2(heading.y, heading.x) * 180 / std::numbers::pi +
                    (self["rotate"] == "auto" ? 0 : 180);
        }
        return fmt::format("translate({} {}) rotate({})", finish(last).x, finish(last).y, angle);
    }
};

}  // namespace

SmilEnds::SmilEnds(const Document& document, Report& report)
    : document_(document), report_(report) {
    const auto give_up = [&](const Element& animation) {
        report.count(Warning::Kind::note, "did not run", "animation", animation.line);
    };
    std::vector<std::pair<double, const Element*>> frozen;
    for (const Element& element : document.elements()) {
        if (element.tag != Tag::animation) continue;
        cancellation_point();
        const Animation animation{document, element};
        const double begin = begin_of(element, 0);
        const bool ends = end_of(element, 0) != never;
        const bool stays = animation["fill"] == "freeze";
        // Anything else that ends leaves the picture as it was.
        if (ends && !stays) continue;
        const bool stops_at_last_value = ends && animation["end"].empty() &&
                                         animation["repeatDur"].empty() &&
                                         animation.repeats() == std::floor(animation.repeats());
        if (begin != never && (animation.is("set") || stops_at_last_value)) {
            frozen.emplace_back(begin, &element);
        } else {
            give_up(element);
        }
    }
    std::ranges::sort(frozen);
    for (const auto& [begin, animation] : frozen) {
        const std::string_view href = document.href(*animation);
        const Element* target = href.empty() ? document.parent(*animation) : document.resolve(href);
        if (target != nullptr && !freeze(*animation, *target)) give_up(*animation);
    }
    for (const auto& [index, motion] : motions_) {
        const std::string_view own =
            last_value(changes_[index], "transform")
                .value_or(document.get(document.elements()[index], "transform"));
        changes_[index].push_back(
            {"transform", texts_.emplace_back(motion + ' ' + std::string(own))});
    }
}

std::span<const Declaration> SmilEnds::of(const Element& element) const {
    const auto found = changes_.find(document_.index_of(element));
    if (found == changes_.end()) return {};
    return found->second;
}

double SmilEnds::begin_of(const Element& animation, int depth) {
    // Animations that start each other in a ring find `never` here.
    const Index index = document_.index_of(animation);
    if (const auto [known, is_new] = begins_.try_emplace(index, never); !is_new) {
        return known->second;
    }
    const std::string_view list = trim(document_.get(animation, "begin"));
    double last = list.empty() ? 0 : -never;
    for (const std::string_view entry : split(list, ';')) {
        const double time = time_of(trim(entry), depth);
        const bool restarts_for_ever = time == never && entry.find(".end") != entry.npos;
        if (time != never || restarts_for_ever) last = std::max(last, time);
    }
    return begins_[index] = last == -never ? never : last;
}

/// A clock value, or one that counts from another animation: "fade.end+1s".
double SmilEnds::time_of(std::string_view text, int depth) {
    constexpr int longest_chain = 500;
    const std::size_t at_end = text.find(".end");
    const std::size_t dot = std::min(at_end, text.find(".begin"));
    if (dot == text.npos) return seconds_in(text);
    const Element* other = document_.resolve('#' + std::string(text.substr(0, dot)));
    if (other == nullptr || other->tag != Tag::animation || depth == longest_chain) return never;
    const std::size_t sign = text.find_first_of("+-", dot);
    const double offset = sign == text.npos ? 0 : seconds_in(text.substr(sign + 1));
    if (offset == never) return never;
    return (dot == at_end ? end_of(*other, depth + 1) : begin_of(*other, depth + 1)) +
           (sign != text.npos && text[sign] == '-' ? -offset : offset);
}

double SmilEnds::end_of(const Element& element, int depth) {
    const Animation animation{document_, element};
    const double begin = begin_of(element, depth);
    const double lasts = animation["repeatDur"].empty()
                             ? seconds_in(animation["dur"]) * animation.repeats()
                             : seconds_in(animation["repeatDur"]);
    if (begin == never) return never;
    return std::min(lasts > 0 ? begin + lasts : never, seconds_in(animation["end"]));
}

bool SmilEnds::freeze(const Element& element, const Element& target) {
    const Animation animation{document_, element};
    const Index index = document_.index_of(target);
    if (animation.is("animateMotion")) {
        const std::optional<std::string> motion = animation.last_motion();
        if (!motion) return false;
        motions_[index] = animation.adds() ? motions_[index] + *motion : *motion;
        report_.check(bytes_ += motions_[index].size(), limits::computed_bytes, element.line);
        return true;
    }
    const std::string_view name = animation["attributeName"];
    const bool is_followed = property_named(name) != nullptr ||
                             (is_shape(target.tag) && name != "class" && name != "pathLength") ||
                             (target.tag == Tag::use && (name == "x" || name == "y"));
    std::optional<std::string> value = animation.last_value();
    if (!is_followed || !value) return false;
    const std::string_view beneath =
        last_value(changes_[index], name).value_or(document_.get(target, name));
    if (animation.is("animateTransform")) {
        value = fmt::format("{} {}({})", animation.adds() ? beneath : "",
                            animation["type"].empty() ? "translate" : animation["type"], *value);
    } else if (animation.adds()) {
        value = sum_of_lists(beneath, *value);
    }
    if (!value) return false;
    report_.check(bytes_ += value->size(), limits::computed_bytes, element.line);
    std::erase_if(changes_[index], [&](const Declaration& old) { return old.name == name; });
    changes_[index].push_back({name, trim(texts_.emplace_back(std::move(*value)))});
    return true;
}

}  // namespace plotline::svg
