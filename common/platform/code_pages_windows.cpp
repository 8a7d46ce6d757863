#include <windows.h>

#include "common/platform/code_pages.hpp"
#include "common/platform/text_windows.hpp"

namespace plotline::platform {

std::optional<std::string> from_code_page(std::string_view bytes, int code_page) {
    std::wstring wide(bytes.size(), L'\0');
    wide.resize(::MultiByteToWideChar(static_cast<UINT>(code_page), MB_ERR_INVALID_CHARS,
                                      bytes.data(), static_cast<int>(bytes.size()), wide.data(),
                                      static_cast<int>(wide.size())));
    if (wide.empty() && !bytes.empty()) return std::nullopt;
    return narrow(wide);
}

}  // namespace plotline::platform
