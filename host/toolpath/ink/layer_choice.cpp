#include "host/toolpath/ink/layer_choice.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/base/text.hpp"

namespace plotline::ink {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

bool is_named(std::string_view name, std::string_view typed) {
    return name == typed;
}

/// A name matches with or without its "%" or "!", and a number matches the "2" of "2 - yellow".
bool matches_loosely(std::string_view name, std::string_view typed) {
    if (name.starts_with('%') || name.starts_with('!')) name = trim(name.substr(1));
    const std::string_view number = name.substr(0, name.find_first_not_of(decimal_digits));
    return to_lower(name) == to_lower(typed) || (!number.empty() && number == typed);
}

/// As "Layer 2" does.
bool ends_in_number(std::string_view name, std::string_view typed) {
    return !typed.empty() && name.substr(name.find_last_not_of(decimal_digits) + 1) == typed;
}

/// Marks the layers that match best. False if none does.
bool mark_layers(const std::vector<Layer>& layers, std::string_view typed,
                 std::vector<bool>& chosen) {
    for (const auto matches : {is_named, matches_loosely, ends_in_number}) {
        bool found = false;
        for (std::size_t i = 0; i < layers.size(); ++i) {
            if (matches(layers[i].name, typed)) chosen[i] = found = true;
        }
        if (found) return true;
    }
    return false;
}

template <typename Wanted>
std::string listed_layers(const Drawing& drawing, Wanted wanted) {
    constexpr std::size_t most_listed = 40;
    std::vector<std::string> names;
    for (const Layer& layer : drawing.layers) {
        if (!wanted(layer) || names.size() > most_listed) continue;
        names.push_back(names.size() < most_listed ? '"' + layer.name + '"' : "...");
    }
    return join(names, ", ");
}

/// A name may hold commas itself, so the longest run that names a layer is taken first.
void mark_listed_layers(const Drawing& drawing, std::string_view list, std::vector<bool>& chosen) {
    std::size_t longest_name = 0;
    for (const Layer& layer : drawing.layers) {
        longest_name = std::max(longest_name, layer.name.size());
    }
    while (true) {
        list = trim(list);
        std::size_t end = std::min(list.find(',', longest_name), list.size());
        while (end != list.npos &&
               !mark_layers(drawing.layers, trim(list.substr(0, end)), chosen)) {
            end = end == 0 ? list.npos : list.rfind(',', end - 1);
        }
        if (end == list.size()) return;
        if (end == list.npos) break;
        list.remove_prefix(end + 1);
    }
    const std::string real = listed_layers(drawing, [](const Layer&) { return true; });
    throw UsageError(
        fmt::format("{} has no layer \"{}\"", drawing.name,
                    printable(list.substr(0, list.find(',')))),
        real.empty() ? "it has no layers at all: leave out --layer" : "its layers are " + real);
}

}  // namespace

std::vector<bool> choose_layers(const Drawing& drawing, const std::vector<std::string>& typed,
                                const std::vector<std::string>& skipped) {
    const std::vector<Layer>& layers = drawing.layers;
    std::vector<bool> chosen(layers.size());
    for (const std::string& list : typed) mark_listed_layers(drawing, list, chosen);
    for (std::size_t i = 0; i < layers.size(); ++i) {
        const Index parent = layers[i].parent;
        const bool offered = parent == no_index ? typed.empty() : chosen[parent];
        if (offered && !layers[i].name.starts_with('%')) chosen[i] = true;
    }
    std::vector<bool> left_out(layers.size());
    for (const std::string& list : skipped) mark_listed_layers(drawing, list, left_out);
    for (std::size_t i = 0; i < layers.size(); ++i) {
        if (layers[i].parent != no_index && left_out[layers[i].parent]) left_out[i] = true;
        if (left_out[i]) chosen[i] = false;
    }
    return chosen;
}

void warn_of_skipped_layers(const Drawing& drawing, Warnings& warnings) {
    const std::string skipped =
        listed_layers(drawing, [](const Layer& layer) { return layer.name.starts_with('%'); });
    if (!skipped.empty()) warnings.push_back({"skipped the layers marked with \"%\": " + skipped});
    const std::string hidden =
        listed_layers(drawing, [](const Layer& layer) { return layer.hidden; });
    if (!hidden.empty()) warnings.push_back({"skipped the hidden layers: " + hidden});
}

}  // namespace plotline::ink
