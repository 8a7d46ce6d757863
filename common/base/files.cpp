#include "common/base/files.hpp"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <memory>
#include <random>

#include "common/base/error.hpp"
#include "common/base/text.hpp"
#include "common/platform/files.hpp"

namespace plotline {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_on(std::string_view verb, const std::string& path, int code) {
    // Windows only says that access is denied.
    if (std::error_code ignored; code == EACCES && fs::is_directory(path, ignored)) code = EISDIR;
    const char* remedy = code == ENOENT   ? "check the name and the folder"
                         : code == EACCES ? "check its permissions, or choose another place"
                         : code == EISDIR ? "name a file, not a folder"
                         : code == ENOSPC ? "free some space, or choose another disk"
                                          : "choose another file";
    throw InputError(fmt::format("cannot {} {}: {}", verb, printable(path), std::strerror(code)),
                     remedy);
}

void write_through(const std::string& file, const std::string& name,
                   const std::function<void(std::ostream&)>& write) {
    std::ofstream out(file, std::ios::binary);
    if (!out) fail_on("write", name, errno);
    write(out);
    out.close();
    if (!out) fail_on("write", name, errno);
}

}  // namespace

std::string read_file(const std::string& path, std::size_t limit) {
    const auto close = [](std::FILE* opened) {
        // Answers may still come on standard input.
        if (opened == stdin) return std::clearerr(stdin);
        std::fclose(opened);
    };
    const std::unique_ptr<std::FILE, decltype(close)> file(
        path == "-" ? stdin : std::fopen(path.c_str(), "rb"));
    if (!file) fail_on("read", path, errno);

    const auto check_size = [&](std::uintmax_t size) {
        if (size <= limit) return;
        throw InputError(
            fmt::format("{} is larger than the limit of {} MB", printable(path), limit >> 20U),
            "check that it is the right file, or split it into smaller ones");
    };
    std::string bytes;
    std::error_code unknown;
    if (const std::uintmax_t size = fs::file_size(path, unknown); path != "-" && !unknown) {
        check_size(size);
        bytes.reserve(static_cast<std::size_t>(size));
    }
    std::array<char, 65536> block{};
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
        check_size(bytes.size() + count);
        bytes.append(block.data(), count);
    }
    if (std::ferror(file.get()) != 0) fail_on("read", path, errno);
    return bytes;
}

void write_file(const std::string& path, const std::function<void(std::ostream&)>& write) {
    if (path == "-") {
        write(std::cout);
        if (!std::cout.flush()) fail_on("write", "standard output", errno);
        return;
    }
    if (platform::is_device_name(path)) return write_through(path, path, write);
    std::error_code error;
    const fs::file_status existing = fs::status(path, error);
    // Renaming over a device or a pipe would replace it.
    if (fs::exists(existing) && !fs::is_regular_file(existing)) {
        return write_through(path, path, write);
    }
    const fs::path target = fs::exists(existing) ? fs::canonical(path) : fs::absolute(path);
    const std::string draft =
        (target.parent_path() / fmt::format(".plotline-{}.part", std::random_device()())).string();
    try {
        write_through(draft, path, write);
        if (!platform::sync_to_disk(draft)) fail_on("write", path, errno);
        if (fs::exists(existing)) fs::permissions(draft, existing.permissions(), error);
        if (!platform::replace_file(draft, target.string())) fail_on("write", path, errno);
    } catch (...) {
        fs::remove(draft, error);
        throw;
    }
    platform::sync_to_disk(target.parent_path().string());
}

void write_file(const std::string& path, std::string_view bytes) {
    write_file(path, [&](std::ostream& out) { out << bytes; });
}

std::string extension_of(const std::string& path) {
    const std::string dotted = fs::path(path).extension().string();
    return dotted.empty() ? dotted : to_lower(dotted.substr(1));
}

}  // namespace plotline
