#include "host/toolpath/ink/layer_codes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/base/text.hpp"

namespace plotline::ink {
namespace {

std::string_view take_digits(std::string_view& text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits;
}

void set_layer_key(LayerCodes& codes, const std::string& key, double value) {
    std::erase_if(codes.settings, [&](const std::string& old) { return old.starts_with(key); });
    codes.settings.push_back(fmt::format("{}={}", key, decimal(value, 3)));
    std::ranges::sort(codes.settings);
}

/// Returns why it is passed over, if it is.
std::string_view apply_code(char letter, double number, const Options& options, LayerCodes& codes) {
    constexpr double mm_per_second_per_percent = 8.6979 * 25.4 / 110;
    constexpr double longest_delay_ms = 24 * 3'600'000.0;
    if (letter == 'd') {
        if (number > longest_delay_ms) return "a delay is at most a day";
        if (number > 0) codes.delay = number / 1000;
    } else if (letter == 's') {
        if (number < 1 || number > 110) return "a speed is from 1 to 110";
        set_layer_key(codes, "motion.draw_speed",
                      std::min(number * mm_per_second_per_percent, options.top_speed));
    } else {
        if (number > 100) return "a height is from 0 to 100";
        if (!options.axidraw_heights) return "only an AxiDraw or its kin has such heights";
        set_layer_key(codes, "pen.down", number);
    }
    return {};
}

}  // namespace

std::vector<LayerCodes> codes_of(const std::vector<Layer>& layers, const Options& options,
                                 Warnings& warnings) {
    constexpr std::size_t most_warnings = 3;
    std::size_t warned = 0;
    std::vector<LayerCodes> all;
    for (const Layer& layer : layers) {
        LayerCodes codes;
        if (layer.parent != no_index) codes.settings = all[layer.parent].settings;
        const std::string name = to_lower(layer.name);
        std::string_view rest = trim(name);
        if (rest.starts_with('!')) rest.remove_prefix(1);
        take_digits(rest);
        while (rest.starts_with("+s") || rest.starts_with("+h") || rest.starts_with("+d")) {
            const char letter = rest[1];
            rest.remove_prefix(2);
            const std::string_view digits = take_digits(rest);
            if (digits.empty()) continue;
            const std::string_view fault =
                apply_code(letter, parse_number(digits).value_or(1e300), options, codes);
            if (fault.empty() || layer.hidden || layer.skipped || ++warned > most_warnings) {
                continue;
            }
            warnings.push_back(
                {fmt::format("the +{}{} of layer \"{}\" is passed over: {}",
                             static_cast<char>(letter - 'a' + 'A'), digits, layer.name, fault)});
        }
        all.push_back(std::move(codes));
    }
    return all;
}

}  // namespace plotline::ink
