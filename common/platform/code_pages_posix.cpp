#include <iconv.h>

#include <cstdint>

#include "common/platform/code_pages.hpp"

namespace plotline::platform {

std::optional<std::string> from_code_page(std::string_view bytes, int code_page) {
    constexpr int mac_roman = 10000;
    const std::string name =
        code_page == mac_roman ? "MACINTOSH" : "CP" + std::to_string(code_page);
    std::string source(bytes);
    std::string text(4 * bytes.size(), '\0');
    iconv_t converter = ::iconv_open("UTF-8", name.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    char* from = source.data();
    char* to = text.data();
    std::size_t unread = source.size();
    std::size_t room = text.size();
    ::iconv(converter, &from, &unread, &to, &room);
    ::iconv(converter, nullptr, nullptr, &to, &room);  // A letter may be waiting for its accent.
    ::iconv_close(converter);
    if (unread > 0) return std::nullopt;
    text.resize(text.size() - room);
    return text;
}

}  // namespace plotline::platform
