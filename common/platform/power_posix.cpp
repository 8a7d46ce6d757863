#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <ctime>
#include <string>
#include <vector>

#include "common/platform/descriptor.hpp"
#include "common/platform/power.hpp"
#include "common/platform/process_posix.hpp"

namespace plotline::platform {
namespace {

#ifdef __APPLE__
constexpr clockid_t clock_with_sleep = CLOCK_MONOTONIC_RAW;
constexpr clockid_t clock_without_sleep = CLOCK_UPTIME_RAW;

std::vector<std::vector<std::string>> inhibitor_commands() {
    return {{"caffeinate", "-i", "-s", "cat"}};
}
#else
constexpr clockid_t clock_with_sleep = CLOCK_BOOTTIME;
constexpr clockid_t clock_without_sleep = CLOCK_MONOTONIC;

std::vector<std::vector<std::string>> inhibitor_commands() {
    const std::string why = "A plot is running";
    // A remote login may hold off only "idle", and GNOME keeps its own idle timer.
    return {{"systemd-inhibit", "--what=sleep", "--who=plotline", "--why=" + why, "cat"},
            {"systemd-inhibit", "--what=idle", "--who=plotline", "--why=" + why, "cat"},
            {"gnome-session-inhibit", "--inhibit", "suspend", "--app-id", "plotline", "--reason",
             why, "cat"}};
}
#endif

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
    if (::pipe(ends.data()) != 0) return;
    for (const int end : ends) ::fcntl(end, F_SETFD, FD_CLOEXEC);
    const Streams far_end{Descriptor(ends[0])};
    hold_->pipe = Descriptor(ends[1]);
    for (const std::vector<std::string>& words : inhibitor_commands()) {
        if (const pid_t id = spawn({words}, far_end)) hold_->inhibitors.push_back(id);
    }
}

KeepAwake::~KeepAwake() {
    // One that still waits for its service would not notice the pipe.
    for (const pid_t id : hold_->inhibitors) {
        ::kill(-id, SIGKILL);
        ::waitpid(id, nullptr, 0);
    }
}

Time time_awake() {
    return read_clock(clock_without_sleep);
}

Time time_asleep() {
    return read_clock(clock_with_sleep) - time_awake();
}

}  // namespace plotline::platform
