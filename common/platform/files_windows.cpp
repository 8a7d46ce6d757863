#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>

#include "common/base/text.hpp"
#include "common/platform/files.hpp"
#include "common/platform/text_windows.hpp"

namespace plotline {

Descriptor::~Descriptor() {
    if (number_ >= 0) ::_close(number_);
}

namespace platform {
namespace {

HANDLE handle_of(const Descriptor& file) {
    return reinterpret_cast<HANDLE>(::_get_osfhandle(file.get()));
}

/// Passes on what a call returned, and sets errno if it failed.
bool succeeded(BOOL result) {
    if (result != 0) return true;
    switch (::GetLastError()) {
        case ERROR_FILE_NOT_FOUND:
        case ERROR_PATH_NOT_FOUND: errno = ENOENT; break;
        case ERROR_ACCESS_DENIED:
        case ERROR_SHARING_VIOLATION:
        case ERROR_WRITE_PROTECT: errno = EACCES; break;
        case ERROR_DISK_FULL:
        case ERROR_HANDLE_DISK_FULL: errno = ENOSPC; break;
        default: errno = EIO;
    }
    return false;
}

Descriptor open_shared(const std::string& path, DWORD access, DWORD others_may) {
    // The flag lets a folder be opened too.
    const HANDLE file = ::CreateFileW(widen(path).c_str(), access, others_may | FILE_SHARE_DELETE,
                                      nullptr, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, nullptr);
    if (!succeeded(file != INVALID_HANDLE_VALUE)) return Descriptor();
    return Descriptor(::_open_osfhandle(reinterpret_cast<std::intptr_t>(file), _O_BINARY));
}

/// Virus scanners, the search index and `is_unlocked` each hold a file for a moment.
template <typename Attempt>
auto patiently(Attempt attempt) {
    for (int tries_left = 50;; --tries_left) {
        auto result = attempt();
        if (result || errno != EACCES || tries_left == 0) return result;
        ::Sleep(20);
    }
}

std::string folder_in(const wchar_t* variable) {
    const wchar_t* chosen = ::_wgetenv(variable);
    return (chosen != nullptr && chosen[0] != 0 ? narrow(chosen) : ".") + "\\plotline";
}

}  // namespace

// The lock is that nobody else may write. A locked range could not even be read.
Descriptor open_locked(const std::string& path) {
    return patiently(
        [&] { return open_shared(path, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ); });
}

bool is_unlocked(const std::string& path) {
    return static_cast<bool>(open_shared(path, GENERIC_READ, FILE_SHARE_READ));
}

bool write_at(const Descriptor& file, std::size_t offset, std::string_view bytes) {
    OVERLAPPED place{};
    place.Offset = static_cast<DWORD>(offset);
    place.OffsetHigh = static_cast<DWORD>(offset >> 32U);
    DWORD written = 0;
    return succeeded(::WriteFile(handle_of(file), bytes.data(), static_cast<DWORD>(bytes.size()),
                                 &written, &place));
}

bool sync_to_disk(const Descriptor& file) {
    return file && succeeded(::FlushFileBuffers(handle_of(file)));
}

bool sync_to_disk(const std::string& path) {
    const auto open = [&] {
        return open_shared(path, GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE);
    };
    // A folder that refuses is somebody else's, and will go on refusing.
    std::error_code ignored;
    return sync_to_disk(std::filesystem::is_directory(path, ignored) ? open() : patiently(open));
}

bool replace_file(const std::string& draft, const std::string& target) {
    return patiently([&] {
        return succeeded(::MoveFileExW(widen(draft).c_str(), widen(target).c_str(),
                                       MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH));
    });
}

bool is_device_name(const std::string& name) {
    std::string plain = to_lower(name);
    if (plain.ends_with(':')) plain.pop_back();
    const bool numbered = (plain.starts_with("com") || plain.starts_with("lpt")) &&
                          plain.size() > 3 &&
                          plain.find_first_not_of("0123456789", 3) == std::string::npos;
    return numbered || plain == "nul" || plain == "con" || plain == "prn" ||
           plain.starts_with(R"(\\.\)");
}

std::string config_folder() {
    return folder_in(L"APPDATA");
}

std::string state_folder() {
    return folder_in(L"LOCALAPPDATA");
}

std::tm local_time() {
    const std::time_t now = std::time(nullptr);
    std::tm local{};
    ::localtime_s(&local, &now);
    return local;
}

}  // namespace platform
}  // namespace plotline
