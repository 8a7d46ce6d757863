// The installed fonts, as the system lists them.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "host/import/font/font.hpp"

namespace plotline::font {

struct InstalledFont {
    std::vector<std::string> families;  ///< All its names, the usual one first. Never empty.
    std::string path;
    int index = 0;  ///< In its file.
    std::function<bool(char32_t)> has;
};

/// The fonts with outlines, from the best match down. The request names at least one family.
[[nodiscard]] std::vector<InstalledFont> installed_fonts(const Request& request);

}  // namespace plotline::font
