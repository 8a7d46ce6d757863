// Reads files up to a limit, and writes them whole or not at all. "-" is the standard stream.
#pragma once

#include <cstddef>
#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>

namespace plotline {

/// Throws InputError if the file cannot be read or is longer than `limit` bytes.
[[nodiscard]] std::string read_file(const std::string& path, std::size_t limit);

/// Puts the file in place only once `write` has returned and every byte is on the disk.
/// Throws InputError if that fails; an existing file is then as it was.
void write_file(const std::string& path, const std::function<void(std::ostream&)>& write);
void write_file(const std::string& path, std::string_view bytes);

/// In lower case and without the dot.
[[nodiscard]] std::string extension_of(const std::string& path);

}  // namespace plotline
