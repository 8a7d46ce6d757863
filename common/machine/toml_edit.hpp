// Changes single keys of a profile or config, and leaves the rest as its owner wrote it.
#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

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

/// The same for a table within a table, such as [pens.red]. A new one goes at the end. One that
/// shares a line with others is not removed.
[[nodiscard]] std::string with_table(std::string_view toml, const std::string& parent,
                                     const std::string& name, const std::vector<Assignment>& keys);
[[nodiscard]] std::string without_table(std::string_view toml, const std::string& parent,
                                        const std::string& name);

}  // namespace plotline
