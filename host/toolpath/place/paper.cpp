#include "host/toolpath/place/paper.hpp"

#include <fmt/core.h>

#include <array>

#include "common/base/error.hpp"
#include "common/base/length.hpp"
#include "common/base/text.hpp"

namespace plotline::place {

std::span<const Paper> named_papers() {
    static constexpr std::array<Paper, 10> papers{{
        {"a0", {841, 1189}},
        {"a1", {594, 841}},
        {"a2", {420, 594}},
        {"a3", {297, 420}},
        {"a4", {210, 297}},
        {"a5", {148, 210}},
        {"a6", {105, 148}},
        {"tabloid", {279.4, 431.8}},
        {"legal", {215.9, 355.6}},
        {"letter", {215.9, 279.4}},
    }};
    return papers;
}

Point parse_paper(std::string_view text) {
    std::string typed = to_lower(trim(text));
    for (const Paper& paper : named_papers()) {
        if (typed == paper.name) return paper.size;
    }
    constexpr std::string_view times_sign = "×";
    if (const auto at = typed.find(times_sign); at != std::string::npos) {
        typed.replace(at, times_sign.size(), "x");
    }
    std::size_t by = typed.find('x');
    if (by != std::string::npos && by > 0 && typed[by - 1] == 'p') by = typed.find('x', by + 1);
    if (by == std::string::npos) {
        throw UsageError(fmt::format("\"{}\" is not a paper size", printable(text)),
                         "name one (a0 to a6, letter, legal, tabloid), or write it as 100x80mm");
    }
    std::string width = typed.substr(0, by);
    const std::string height = typed.substr(by + 1);
    const auto unit_of = [](const std::string& side) {
        return std::string(trim(side.substr(side.find_last_of("0123456789") + 1)));
    };
    if (unit_of(width).empty()) width += unit_of(height);
    const Point size{parse_length(width), parse_length(height)};
    if (size.x < 1 || size.y < 1) {
        throw UsageError(fmt::format("a sheet of \"{}\" is too small", printable(text)),
                         "make both sides at least 1 mm");
    }
    return size;
}

}  // namespace plotline::place
