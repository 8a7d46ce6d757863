#include "common/base/text.hpp"

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "common/base/encoding.hpp"

namespace plotline {
namespace {

std::size_t edit_distance(std::string_view first, std::string_view second) {
    std::vector<std::size_t> row(second.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : first) {
        std::size_t diagonal = row[0]++;
        for (std::size_t i = 1; i < row.size(); ++i) {
            const std::size_t replaced = diagonal + (letter == second[i - 1] ? 0 : 1);
            diagonal = row[i];
            row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
        }
    }
    return row.back();
}

}  // namespace

std::string_view trim(std::string_view text) {
    const auto blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
    while (!text.empty() && blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && blank(text.back())) text.remove_suffix(1);
    return text;
}

std::string to_lower(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return lower;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (;;) {
        const std::size_t end = text.find(separator);
        parts.push_back(text.substr(0, end));
        if (end == std::string_view::npos) return parts;
        text.remove_prefix(end + 1);
    }
}

std::string join(std::span<const std::string> parts, std::string_view separator) {
    std::string joined;
    for (const std::string& part : parts) {
        if (&part != parts.data()) joined += separator;
        joined += part;
    }
    return joined;
}

std::optional<double> take_number(std::string_view& text) {
    if (text.empty()) return std::nullopt;
    const bool plus = text.starts_with('+') && !text.starts_with("+-");
    double value = 0;
    const auto [end, error] =
        fast_float::from_chars(text.data() + (plus ? 1 : 0), text.data() + text.size(), value);
    if (error != std::errc{} || !std::isfinite(value)) return std::nullopt;
    text.remove_prefix(end - text.data());
    return value;
}

std::optional<double> parse_number(std::string_view text) {
    const std::optional<double> number = take_number(text);
    return text.empty() ? number : std::nullopt;
}

std::string decimal(double value, int places) {
    std::string text = fmt::format("{:.{}f}", value, places);
    if (places > 0) {
        text.erase(text.find_last_not_of('0') + 1);
        if (text.ends_with('.')) text.pop_back();
    }
    return text == "-0" ? "0" : text;
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string printable(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
        const char32_t code = take_character(text);
        const bool hidden = code < 0x20 || (code >= 0x7f && code < 0xa0) || code > 0x10ffff ||
                            code == 0xfffe || code == 0xffff;
        append_utf8(shown, hidden ? U'?' : code);
    }
    return shown;
}

std::optional<std::string> closest(std::string_view typed,
                                   std::span<const std::string> candidates) {
    std::optional<std::string> best;
    std::size_t best_distance = 2 + typed.size() / 4;
    for (const std::string& candidate : candidates) {
        const std::size_t edits = edit_distance(to_lower(typed), to_lower(candidate));
        if (edits < best_distance) {
            best = candidate;
            best_distance = edits;
        }
    }
    return best;
}

std::vector<std::string> closest_few(std::string_view typed, std::vector<std::string> candidates,
                                     std::size_t count) {
    constexpr std::size_t longest_compared = 100;
    const std::string wanted = to_lower(typed.substr(0, longest_compared));
    std::ranges::stable_sort(candidates, {}, [&](const std::string& candidate) {
        return edit_distance(wanted, to_lower(candidate));
    });
    candidates.resize(std::min(count, candidates.size()));
    return candidates;
}

}  // namespace plotline
