#include "host/import/dxf/strings.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

#include "common/base/encoding.hpp"
#include "common/base/text.hpp"
#include "common/platform/code_pages.hpp"

namespace plotline::dxf {
namespace {

/// In the order in which \M+ numbers them.
constexpr std::array double_byte_pages{932, 950, 949, 1361, 936};

int code_page_named(std::string_view given) {
    const std::string name = to_lower(given);
    constexpr std::pair<std::string_view, int> named[] = {
        {"mac", 10000},  {"big5", 950},       {"ksc5601", 949},    {"johab", 1361},
        {"gb2312", 936}, {"iso8859-2", 1250}, {"iso8859-9", 1254}, {"iso", 1252}};
    for (const auto& [start, page] : named) {
        if (name.starts_with(start)) return page;
    }
    int page = 1252;
    const std::size_t digits = std::min(name.find_first_of("123456789"), name.size());
    std::from_chars(name.data() + digits, name.data() + name.size(), page);
    return page;
}

bool is_utf8(std::string_view bytes) {
    while (!bytes.empty()) {
        if (take_character(bytes) == not_utf8) return false;
    }
    return true;
}

/// Takes `start` and four hexadecimal digits off the front of `text`, or else nothing.
std::optional<char32_t> take_escape(std::string_view& text, std::string_view start) {
    constexpr std::size_t digits = 4;
    if (text.size() < start.size() + digits || !same_name(text.substr(0, start.size()), start)) {
        return std::nullopt;
    }
    const char* first = text.data() + start.size();
    unsigned code = 0;
    if (std::from_chars(first, first + digits, code, 16).ptr != first + digits) return std::nullopt;
    text.remove_prefix(start.size() + digits);
    return code;
}

std::optional<std::string> take_escaped(std::string_view& text) {
    if (std::optional<char32_t> code = take_escape(text, "\\U+")) {
        if (*code >> 11U == 0x1b) {
            const char32_t low = take_escape(text, "\\U+").value_or(0);
            const bool paired = *code >> 10U == 0x36 && low >> 10U == 0x37;
            code = paired ? 0x10000 + ((*code & 0x3ffU) << 10U | (low & 0x3ffU)) : 0xfffd;
        }
        std::string character;
        append_utf8(character, *code);
        return character;
    }
    for (std::size_t i = 0; i < double_byte_pages.size(); ++i) {
        if (const auto code = take_escape(text, "\\M+" + std::to_string(i + 1))) {
            const std::string bytes{static_cast<char>(*code >> 8U), static_cast<char>(*code)};
            return platform::from_code_page(bytes, double_byte_pages[i]).value_or("\ufffd");
        }
    }
    return std::nullopt;
}

char upper_case(char c) {
    return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
}

}  // namespace

// From 2007 on, a file is UTF-8 whatever it says. Many programs write that into older versions too,
// and only double bytes can be mistaken for it.
Encoding::Encoding(std::string_view version, std::string_view code_page)
    : code_page_(code_page_named(code_page)),
      prefers_utf8_(version >= "AC1021" || std::ranges::count(double_byte_pages, code_page_) == 0) {
}

std::string Encoding::decode(std::string_view bytes) const {
    std::string text(bytes);
    if (!prefers_utf8_ || !is_utf8(bytes)) {
        const std::optional<std::string> converted = platform::from_code_page(bytes, code_page_);
        text = converted ? *converted : to_utf8(bytes);
    }
    std::string plain;
    for (std::string_view rest = text; !rest.empty();) {
        if (const auto escaped = rest.front() == '\\' ? take_escaped(rest) : std::nullopt) {
            plain += *escaped;
            continue;
        }
        const std::size_t size = rest.starts_with("\\\\") ? 2 : 1;
        plain += rest.substr(0, size);
        rest.remove_prefix(size);
    }
    return plain;
}

bool NameOrder::operator()(std::string_view first, std::string_view second) const {
    return std::ranges::lexicographical_compare(first, second, {}, upper_case, upper_case);
}

bool same_name(std::string_view first, std::string_view second) {
    return std::ranges::equal(first, second, {}, upper_case, upper_case);
}

}  // namespace plotline::dxf
