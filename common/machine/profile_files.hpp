// Where users' own profiles are, for code that writes them.
#pragma once

#include <string>

#include "common/machine/machine.hpp"

namespace plotline {

/// In the user's `machines` folder. It may not exist.
[[nodiscard]] std::string own_profile_path(const std::string& name);

/// The file that `load_machine` would read. Empty for a built-in profile.
[[nodiscard]] std::string profile_path(const std::string& name);

/// What `load_machine` would give if `text` were saved at `path`.
[[nodiscard]] Machine load_unsaved(const std::string& text, const std::string& path);

}  // namespace plotline
