#include "common/base/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>

#include "common/base/error.hpp"
#include "common/base/text.hpp"
#include "common/platform/descriptor.hpp"

namespace plotline {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_on(std::string_view verb, const std::string& path, int code) {
    const char* remedy = code == ENOENT   ? "check the name and the folder"
                         : code == EACCES ? "check its permissions, or choose another place"
                         : code == EISDIR ? "name a file, not a folder"
                         : code == ENOSPC ? "free some space, or choose another disk"
                                          : "choose another file";
    throw InputError(fmt::format("cannot {} {}: {}", verb, printable(path), std::strerror(code)),
                     remedy);
}

void write_through(const fs::path& file, const std::string& name,
                   const std::function<void(std::ostream&)>& write) {
    std::ofstream out(file, std::ios::binary);
    if (!out) fail_on("write", name, errno);
    write(out);
    out.close();
    if (!out) fail_on("write", name, errno);
}

std::string xdg_folder(const char* variable, std::string_view fallback) {
    const char* chosen = std::getenv(variable);
    if (chosen != nullptr && chosen[0] == '/') return fmt::format("{}/plotline", chosen);
    const char* home = std::getenv("HOME");
    return fmt::format("{}/{}/plotline", home != nullptr ? home : ".", fallback);
}

}  // namespace

std::string read_file(const std::string& path, std::size_t limit) {
    const Descriptor file(path == "-" ? ::dup(STDIN_FILENO)
                                      : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    struct stat status {};
    if (!file || ::fstat(file.get(), &status) != 0) fail_on("read", path, errno);

    const auto check_size = [&](std::size_t size) {
        if (size <= limit) return;
        throw InputError(
            fmt::format("{} is larger than the limit of {} MB", printable(path), limit >> 20U),
            "check that it is the right file, or split it into smaller ones");
    };
    check_size(status.st_size);
    std::string bytes;
    bytes.reserve(status.st_size);
    std::array<char, 65536> block{};
    while (const ssize_t count = ::read(file.get(), block.data(), block.size())) {
        if (count < 0 && errno == EINTR) continue;
        if (count < 0) fail_on("read", path, errno);
        check_size(bytes.size() + count);
        bytes.append(block.data(), count);
    }
    return bytes;
}

void write_file(const std::string& path, const std::function<void(std::ostream&)>& write) {
    if (path == "-") {
        write(std::cout);
        if (!std::cout.flush()) fail_on("write", "standard output", errno);
        return;
    }
    std::error_code error;
    const fs::file_status existing = fs::status(path, error);
    // Renaming over a device or a pipe would replace it.
    if (fs::exists(existing) && !fs::is_regular_file(existing)) {
        return write_through(path, path, write);
    }
    const fs::path target = fs::exists(existing) ? fs::canonical(path) : fs::absolute(path);
    const fs::path draft = target.parent_path() / fmt::format(".plotline-{}.part", ::gettid());
    try {
        write_through(draft, path, write);
        if (!sync_to_disk(draft)) fail_on("write", path, errno);
        if (fs::exists(existing)) fs::permissions(draft, existing.permissions(), error);
        if (::rename(draft.c_str(), target.c_str()) != 0) fail_on("write", path, errno);
    } catch (...) {
        fs::remove(draft, error);
        throw;
    }
    sync_to_disk(target.parent_path());
}

void write_file(const std::string& path, std::string_view bytes) {
    write_file(path, [&](std::ostream& out) { out << bytes; });
}

bool sync_to_disk(const std::string& path) {
    const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    return file && ::fsync(file.get()) == 0;
}

std::string extension_of(const std::string& path) {
    const std::string dotted = fs::path(path).extension().string();
    return dotted.empty() ? dotted : to_lower(dotted.substr(1));
}

std::string config_folder() {
    return xdg_folder("XDG_CONFIG_HOME", ".config");
}

std::string state_folder() {
    return xdg_folder("XDG_STATE_HOME", ".local/state");
}

}  // namespace plotline
