#include "host/import/svg/css_animation.hpp"

#include <algorithm>
#include <cmath>

#include "common/base/text.hpp"
#include "host/import/svg/values.hpp"

namespace plotline::svg {
namespace {

/// For each animation, the words in which to look for one of its properties. No two properties
/// share a keyword, so the shorthand's words serve for all.
std::vector<std::string_view> listed_for(std::span<const Declaration> settings,
                                         std::string_view longhand) {
    std::string_view list;
    for (const Declaration& setting : settings) {
        if (setting.name == longhand || setting.name == "animation") list = setting.value;
    }
    constexpr std::size_t most_animations = 64;
    std::vector<std::string_view> items;
    while (!list.empty() && items.size() < most_animations) items.push_back(take_until(list, ','));
    return items;
}

}  // namespace

AnimationEnd end_of_animations(std::span<const Declaration> settings,
                               const KeyframesByName& keyframes) {
    AnimationEnd end;
    const std::vector<std::string_view> names = listed_for(settings, "animation-name");
    for (std::size_t i = 0; i < names.size(); ++i) {
        const auto words = [&](std::string_view longhand) {
            const std::vector<std::string_view> items = listed_for(settings, longhand);
            return terms_of(items.empty() ? "" : items[i % items.size()]);
        };
        const auto says = [&](std::string_view longhand, std::string_view keyword) {
            return std::ranges::any_of(words(longhand),
                                       [&](auto word) { return is_keyword(word, keyword); });
        };
        const Keyframes* frames = nullptr;
        for (const std::string_view word : terms_of(names[i])) {
            const auto found = keyframes.find(unquoted(word));
            if (found != keyframes.end()) frames = &found->second;
        }
        if (frames == nullptr) continue;
        double runs = 1;
        for (const std::string_view word : words("animation-iteration-count")) {
            runs = parse_number(word).value_or(runs);
        }
        const bool stays =
            says("animation-fill-mode", "forwards") || says("animation-fill-mode", "both");
        if (says("animation-iteration-count", "infinite") ||
            says("animation-play-state", "paused") || (stays && runs != std::floor(runs))) {
            end.unfinished = true;
        } else if (stays) {
            const bool even = std::fmod(runs, 2) == 0;
            const bool backwards =
                says("animation-direction", "reverse") ||
                says("animation-direction", even ? "alternate" : "alternate-reverse");
            const std::vector<Declaration>& last = backwards ? frames->from : frames->to;
            end.frozen.insert(end.frozen.end(), last.begin(), last.end());
        }
    }
    return end;
}

}  // namespace plotline::svg
