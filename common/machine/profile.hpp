// Finds and reads machine profiles. The format is in docs/reference/profiles.md.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/base/embedded.hpp"
#include "common/base/error.hpp"
#include "common/machine/machine.hpp"

namespace plotline {

inline constexpr int profile_version = 1;

/// The files of configs/.
[[nodiscard]] std::span<const EmbeddedFile> built_in_profiles();

/// The built-in names and those in the user's `machines` folder, sorted.
[[nodiscard]] std::vector<std::string> machine_names();

/// Every one of those that loads. Each that does not is a warning.
[[nodiscard]] std::vector<Machine> load_all_machines(Warnings& warnings);

/// `name` is a TOML file, a profile in the user's folder or a built-in one, tried in that order.
/// Each of `changes` is "KEY=VALUE".
[[nodiscard]] Machine load_machine(const std::string& name,
                                   const std::vector<std::string>& changes = {});

/// The profile that `load_machine` would start from, as it was written.
[[nodiscard]] std::string profile_text(const std::string& name);

/// Reads back `Machine::toml`. It opens no other file, so `extends` is refused.
[[nodiscard]] Machine parse_machine(std::string_view toml, const std::string& source,
                                    const std::vector<std::string>& changes = {});

/// The machine with its pen lifting to `park.height`, if it has one.
[[nodiscard]] Machine raised_for_parking(const Machine& machine);

/// What is possible but probably a mistake, such as pen heights that look swapped.
[[nodiscard]] Warnings doubts_about(const Machine& machine);

[[nodiscard]] std::string_view name_of(Family family);

}  // namespace plotline
