// What the standard library lacks for files: locks, syncing, and the user's own folders.
#pragma once

#include <ctime>
#include <string>
#include <string_view>

#include "common/platform/descriptor.hpp"

namespace plotline::platform {

/// For writing. The lock lasts as long as the descriptor, so it ends with a killed process too.
[[nodiscard]] Descriptor open_locked(const std::string& path);

/// True if the file is there and nobody has it so. Looking gets in nobody's way.
[[nodiscard]] bool is_unlocked(const std::string& path);

/// These three return false, with errno set, if they fail. A sync makes a file's bytes, or a
/// folder's entries, outlast a power cut.
bool write_at(const Descriptor& file, std::size_t offset, std::string_view bytes);
bool sync_to_disk(const Descriptor& file);
bool sync_to_disk(const std::string& path);

/// Renames in one step. False, with errno set, if it fails.
[[nodiscard]] bool replace_file(const std::string& draft, const std::string& target);

/// True on Windows for a name such as COM12 or NUL, which is in no folder.
[[nodiscard]] bool is_device_name(const std::string& name);

/// plotline's own folders, which may not exist yet.
[[nodiscard]] std::string config_folder();
[[nodiscard]] std::string state_folder();

[[nodiscard]] std::tm local_time();

}  // namespace plotline::platform
