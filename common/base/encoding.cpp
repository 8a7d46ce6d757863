#include "common/base/encoding.hpp"

namespace plotline {
namespace {

constexpr char32_t replacement_character = 0xfffd;

bool is_surrogate(char32_t code) {
    return code >= 0xd800 && code <= 0xdfff;
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
    const auto unit_at = [&](std::size_t i) -> char32_t {
        const auto first = static_cast<unsigned char>(bytes[i]);
        const auto second = static_cast<unsigned char>(bytes[i + 1]);
        return big_endian ? first << 8U | second : second << 8U | first;
    };
    std::string text;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
        char32_t code = unit_at(i);
        if (code >> 10U == 0x36 && i + 3 < bytes.size() && unit_at(i + 2) >> 10U == 0x37) {
            i += 2;
            code = 0x10000 + ((code & 0x3ffU) << 10U | (unit_at(i) & 0x3ffU));
        }
        append_utf8(text, is_surrogate(code) ? replacement_character : code);
    }
    return text;
}

char32_t from_windows_1252(char byte) {
    constexpr std::u32string_view from_0x80 = U"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ";
    static_assert(from_0x80.size() == 32);
    const char32_t code = static_cast<unsigned char>(byte);
    return code >= 0x80 && code < 0xa0 ? from_0x80[code - 0x80] : code;
}

/// Byte by byte, so that one stray byte does not change how the rest of a UTF-8 file reads.
std::string from_utf8_or_windows_1252(std::string_view bytes) {
    std::string text;
    text.reserve(bytes.size());
    const char* copied_to = bytes.data();
    while (!bytes.empty()) {
        const char* at = bytes.data();
        if (take_character(bytes) != not_utf8) continue;
        text.append(copied_to, at);
        append_utf8(text, from_windows_1252(*at));
        copied_to = bytes.data();
    }
    text.append(copied_to, bytes.data());
    return text;
}

}  // namespace

char32_t take_character(std::string_view& text) {
    const std::string_view whole = text;
    const auto lead = static_cast<unsigned char>(text.front());
    text.remove_prefix(1);
    if (lead < 0x80) return lead;
    const std::size_t size = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    if (lead < 0xc2 || lead > 0xf4 || whole.size() < size) return not_utf8;
    char32_t code = lead & (0x7fU >> size);
    for (const char byte : whole.substr(1, size - 1)) {
        if ((byte & 0xc0) != 0x80) return not_utf8;
        code = code << 6U | (byte & 0x3fU);
    }
    const char32_t lowest = size == 2 ? 0x80 : size == 3 ? 0x800 : 0x10000;
    if (code < lowest || code > 0x10ffff || is_surrogate(code)) return not_utf8;
    text = whole.substr(size);
    return code;
}

void append_utf8(std::string& text, char32_t character) {
    const auto put = [&](char32_t byte) { text += static_cast<char>(byte); };
    if (character < 0x80) return put(character);
    const unsigned tail = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
    put(0xff80U >> tail | character >> (6 * tail));
    for (unsigned i = tail; i-- > 0;) put(0x80U | (character >> (6 * i) & 0x3fU));
}

std::string to_utf8(std::string_view bytes) {
    if (bytes.starts_with("\xff\xfe")) return from_utf16(bytes.substr(2), false);
    if (bytes.starts_with("\xfe\xff")) return from_utf16(bytes.substr(2), true);
    // Without a mark, UTF-16 shows by the zero byte beside each ASCII character.
    if (bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) &&
        (bytes[2] == 0) == (bytes[0] == 0) && (bytes[3] == 0) == (bytes[1] == 0)) {
        return from_utf16(bytes, bytes[0] == 0);
    }
    if (bytes.starts_with("\xef\xbb\xbf")) bytes.remove_prefix(3);
    return from_utf8_or_windows_1252(bytes);
}

std::string with_unix_line_ends(std::string text) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (text[i] == '\r' && text[i + 1] == '\n') continue;
        text[kept++] = text[i] == '\r' ? '\n' : text[i];
    }
    text.resize(kept);
    return text;
}

}  // namespace plotline
