// Text as people's editors save it.
#pragma once

#include <string>
#include <string_view>

namespace plotline {

/// Takes UTF-8 with or without a byte-order mark, and UTF-16 of either order. What is not valid
/// UTF-8 is read as Windows-1252, which includes the letters of Latin-1.
[[nodiscard]] std::string to_utf8(std::string_view bytes);

/// CR LF and a lone CR both become LF.
[[nodiscard]] std::string with_unix_line_ends(std::string text);

/// Takes one well-formed character off the front of non-empty `text`. If there is none, returns
/// `not_utf8` and takes one byte.
[[nodiscard]] char32_t take_character(std::string_view& text);
inline constexpr char32_t not_utf8 = 0xffffffff;

void append_utf8(std::string& text, char32_t character);

}  // namespace plotline
