#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "common/platform/files.hpp"

namespace plotline {

Descriptor::~Descriptor() {
    if (number_ >= 0) ::close(number_);
}

namespace platform {
namespace {

#ifdef __APPLE__
constexpr std::string_view usual_config = "Library/Application Support";
constexpr std::string_view usual_state = usual_config;
#else
constexpr std::string_view usual_config = ".config";
constexpr std::string_view usual_state = ".local/state";
#endif

std::string xdg_folder(const char* variable, std::string_view fallback) {
    const char* chosen = std::getenv(variable);
    if (chosen != nullptr && chosen[0] == '/') return fmt::format("{}/plotline", chosen);
    const char* home = std::getenv("HOME");
    return fmt::format("{}/{}/plotline", home != nullptr ? home : ".", fallback);
}

/// False if the call fails, or finds a lock.
bool lock_whole(const Descriptor& file, int command) {
    struct flock whole {};
    whole.l_type = F_WRLCK;
    return file && ::fcntl(file.get(), command, &whole) == 0 &&
           (command == F_OFD_SETLK || whole.l_type == F_UNLCK);
}

}  // namespace

Descriptor open_locked(const std::string& path) {
    Descriptor file(::open(path.c_str(), O_RDWR | O_CLOEXEC));
    return lock_whole(file, F_OFD_SETLK) ? std::move(file) : Descriptor();
}

bool is_unlocked(const std::string& path) {
    return lock_whole(Descriptor(::open(path.c_str(), O_RDONLY | O_CLOEXEC)), F_OFD_GETLK);
}

bool write_at(const Descriptor& file, std::size_t offset, std::string_view bytes) {
    return ::pwrite(file.get(), bytes.data(), bytes.size(), static_cast<off_t>(offset)) >= 0;
}

bool sync_to_disk(const Descriptor& file) {
#ifdef __APPLE__
    // Here fsync stops at the drive's cache. It is all that some network volumes offer.
    if (file && ::fcntl(file.get(), F_FULLFSYNC) == 0) return true;
#endif
    return file && ::fsync(file.get()) == 0;
}

bool sync_to_disk(const std::string& path) {
    return sync_to_disk(Descriptor(::open(path.c_str(), O_RDONLY | O_CLOEXEC)));
}

bool replace_file(const std::string& draft, const std::string& target) {
    return std::rename(draft.c_str(), target.c_str()) == 0;
}

bool is_device_name(const std::string& /*name*/) {
    return false;
}

std::string config_folder() {
    return xdg_folder("XDG_CONFIG_HOME", usual_config);
}

std::string state_folder() {
    return xdg_folder("XDG_STATE_HOME", usual_state);
}

std::tm local_time() {
    const std::time_t now = std::time(nullptr);
    std::tm local{};
    ::localtime_r(&now, &local);
    return local;
}

}  // namespace platform
}  // namespace plotline
