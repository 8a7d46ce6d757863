// Text in the encodings that came before Unicode, by the system's own tables.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace plotline::platform {

/// As UTF-8. `code_page` is Microsoft's number for it, such as 1251 or 932. Nothing if the system
/// does not know it, or if the bytes are not text in it.
[[nodiscard]] std::optional<std::string> from_code_page(std::string_view bytes, int code_page);

}  // namespace plotline::platform
