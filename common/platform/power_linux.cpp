#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <ctime>
#include <string>
#include <vector>

#include "common/base/log.hpp"
#include "common/platform/descriptor.hpp"
#include "common/platform/power.hpp"

namespace plotline::platform {
namespace {

/// Runs a program on `input` alone, out of reach of the terminal's Ctrl-C. 0 if it is not there.
pid_t spawn(std::vector<std::string> command, int input) {
    std::vector<char*> words;
    words.reserve(command.size() + 1);
    for (std::string& word : command) words.push_back(word.data());
    words.push_back(nullptr);

    posix_spawn_file_actions_t files;
    ::posix_spawn_file_actions_init(&files);
    ::posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
    ::posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    ::posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
    ::posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
    pid_t id = 0;
    const bool started =
        ::posix_spawnp(&id, words[0], &files, &attributes, words.data(), environ) == 0;
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&files);
    log_debug("{} {}", command[0],
              started ? "is asked to keep the computer awake" : "is not there");
    return started ? id : 0;
}

Time read_clock(clockid_t clock) {
    timespec now{};
    ::clock_gettime(clock, &now);
    return std::chrono::seconds(now.tv_sec) + Time(now.tv_nsec);
}

}  // namespace

/// Each inhibitor runs `cat` on a pipe, and so ends when our end of it closes, however we end.
struct KeepAwake::Hold {
    Descriptor pipe;
    std::vector<pid_t> inhibitors;
};

KeepAwake::KeepAwake() : hold_(std::make_unique<Hold>()) {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) return;
    const Descriptor far_end(ends[0]);
    hold_->pipe = Descriptor(ends[1]);
    const std::string why = "A plot is running";
    // A remote login may hold off only "idle", and GNOME keeps its own idle timer.
    for (const std::vector<std::string>& command : std::vector<std::vector<std::string>>{
             {"systemd-inhibit", "--what=sleep", "--who=plotline", "--why=" + why, "cat"},
             {"systemd-inhibit", "--what=idle", "--who=plotline", "--why=" + why, "cat"},
             {"gnome-session-inhibit", "--inhibit", "suspend", "--app-id", "plotline", "--reason",
              why, "cat"}}) {
        if (const pid_t id = spawn(command, far_end.get())) hold_->inhibitors.push_back(id);
    }
}

KeepAwake::~KeepAwake() {
    // One that still waits for its service would not notice the pipe.
    for (const pid_t id : hold_->inhibitors) {
        ::kill(-id, SIGKILL);
        ::waitpid(id, nullptr, 0);
    }
}

Time time_asleep() {
    return read_clock(CLOCK_BOOTTIME) - read_clock(CLOCK_MONOTONIC);
}

}  // namespace plotline::platform
