#include "host/import/svg/calc.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/base/text.hpp"

namespace plotline::svg {
namespace {

/// Takes an expression off the front of `text`. The result is NaN if it is malformed.
struct Calculator {
    static constexpr double malformed = std::numeric_limits<double>::quiet_NaN();

    std::string_view text;
    const LengthContext& units;
    Axis axis;
    int depth = 0;

    bool take(char sign) {
        text = trim(text);
        if (!text.starts_with(sign)) return false;
        text.remove_prefix(1);
        return true;
    }

    std::string_view take_name() {
        std::size_t size = 0;
        while (size < text.size() && (is_letter(text[size]) || text[size] == '%')) ++size;
        const std::string_view name = text.substr(0, size);
        text.remove_prefix(size);
        return name;
    }

    double sum() {
        for (double value = product();;) {
            if (take('+')) {
                value += product();
            } else if (take('-')) {
                value -= product();
            } else {
                return value;
            }
        }
    }

    double product() {
        for (double value = operand();;) {
            if (take('*')) {
                value *= operand();
            } else if (take('/')) {
                const double divisor = operand();
                value = divisor != 0 ? value / divisor : malformed;
            } else {
                return value;
            }
        }
    }

    double operand() {
        text = trim(text);
        const char* const first = text.data();
        const bool has_number = take_number(text).has_value();
        const std::string_view name = take_name();
        if (!has_number) return is_keyword(name, "pi") ? std::numbers::pi : function(name);
        const std::string_view quantity(first, text.data());
        if (const std::optional<Length> length = parse_length(quantity)) {
            return units(*length, axis);
        }
        return parse_angle(quantity).value_or(malformed);
    }

    double function(std::string_view name) {
        constexpr int deepest = 32;
        if (depth == deepest || !take('(')) return malformed;
        ++depth;
        std::vector<double> values{sum()};
        while (take(',')) values.push_back(sum());
        --depth;
        if (!take(')') || std::ranges::any_of(values, [](double v) { return std::isnan(v); })) {
            return malformed;
        }
        if (is_keyword(name, "min")) return std::ranges::min(values);
        if (is_keyword(name, "max")) return std::ranges::max(values);
        if (is_keyword(name, "clamp") && values.size() == 3) {
            return std::max(values[0], std::min(values[1], values[2]));
        }
        const bool groups = name.empty() || is_keyword(name, "calc");
        return groups && values.size() == 1 ? values[0] : malformed;
    }
};

}  // namespace

std::optional<double> calculate(std::string_view text, const LengthContext& units, Axis axis) {
    // Inherited lengths are worked out anew for each element, so this bounds the time.
    constexpr std::size_t longest = 1000;
    if (!text.ends_with(')') || !is_letter(text[0]) || text.size() > longest) return std::nullopt;
    Calculator calculator{text, units, axis};
    const double value = calculator.operand();
    if (!calculator.text.empty() || !std::isfinite(value)) return std::nullopt;
    return value;
}

}  // namespace plotline::svg
