// Between our UTF-8 and the UTF-16 of Windows.
#pragma once

#include <string>
#include <string_view>

namespace plotline::platform {

[[nodiscard]] std::wstring widen(std::string_view text);
[[nodiscard]] std::string narrow(std::wstring_view text);

}  // namespace plotline::platform
