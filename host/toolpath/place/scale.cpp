#include "host/toolpath/place/scale.hpp"

#include <fmt/core.h>

#include "common/base/error.hpp"
#include "common/base/length.hpp"
#include "common/base/text.hpp"

namespace plotline::place {

double parse_scale(std::string_view text) {
    const std::string_view typed = trim(text);
    const auto refusal = [&] {
        return UsageError(fmt::format("\"{}\" is not a scale", printable(text)),
                          "write a factor above zero, as in 0.5, or such as 50% or 1:2");
    };
    const auto positive = [&](std::string_view part) {
        try {
            if (const double number = parse_typed_number(trim(part)); number > 0) return number;
        } catch (const UsageError&) {
            throw refusal();
        }
        throw refusal();
    };
    if (const std::size_t colon = typed.find(':'); colon != std::string_view::npos) {
        return positive(typed.substr(0, colon)) / positive(typed.substr(colon + 1));
    }
    if (typed.ends_with('%')) return positive(typed.substr(0, typed.size() - 1)) / 100;
    return positive(typed);
}

}  // namespace plotline::place
