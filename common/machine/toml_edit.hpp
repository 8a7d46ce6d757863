// Changes single keys of a profile or config, and leaves the rest as its owner wrote it.
#pragma once

#include <string>
#include <string_view>
#include <variant>

#include "common/geometry/point.hpp"

namespace plotline {

struct Assignment {
    std::string key;  ///< At the top, or in one table: "pen.up".
    std::variant<bool, double, std::string, Point> value;
    std::string comment = {};  ///< For a line that is new.

    /// As --set takes it.
    [[nodiscard]] std::string text() const;
};

/// Both need valid TOML, and return UTF-8.
[[nodiscard]] std::string with_key(std::string_view toml, const Assignment& assignment);
[[nodiscard]] std::string without_key(std::string_view toml, const std::string& key);

}  // namespace plotline
