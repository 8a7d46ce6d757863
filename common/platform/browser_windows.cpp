#include <windows.h>
// This needs windows.h first.
#include <shellapi.h>

#include "common/platform/browser.hpp"
#include "common/platform/text_windows.hpp"

namespace plotline::platform {

bool open_in_browser(const std::string& url) {
    constexpr INT_PTR last_error_code = 32;
    const HINSTANCE result =
        ::ShellExecuteW(nullptr, L"open", widen(url).c_str(), nullptr, nullptr, SW_SHOWNORMAL);
    return reinterpret_cast<INT_PTR>(result) > last_error_code;
}

}  // namespace plotline::platform
