#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <utility>

#include "common/base/error.hpp"
#include "common/base/text.hpp"
#include "firmware-sim/server/pseudo_terminal.hpp"

#ifdef __linux__
#include <sys/inotify.h>
#endif

namespace plotline::sim {

namespace fs = std::filesystem;

namespace {

bool is_terminal_device(const std::string& path) {
    return path.starts_with("/dev/pts/") || path.starts_with("/dev/ttys");
}

Descriptor watch_openings([[maybe_unused]] const std::string& device) {
#ifdef __linux__
    Descriptor watch(::inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
    if (::inotify_add_watch(watch.get(), device.c_str(), IN_OPEN | IN_CLOSE) >= 0) return watch;
#endif
    return Descriptor();
}

}  // namespace

PseudoTerminal::PseudoTerminal(std::string link, Watch watch)
    : link_(std::move(link)), preferred_(watch) {
    std::error_code ignored;
    const fs::file_status existing = fs::symlink_status(link_, ignored);
    const bool left_by_a_simulator =
        fs::is_symlink(existing) && is_terminal_device(fs::read_symlink(link_));
    if (fs::exists(existing) && !left_by_a_simulator) {
        throw InputError(printable(link_) + " already exists", "give --link a new name");
    }
    replug();
}

PseudoTerminal::~PseudoTerminal() {
    std::error_code ignored;
    if (fs::read_symlink(link_, ignored) == device_) fs::remove(link_, ignored);
}

void PseudoTerminal::replug() {
    Descriptor master(::posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
    if (!master || ::grantpt(master.get()) != 0 || ::unlockpt(master.get()) != 0) {
        throw DeviceError(fmt::format("cannot make a pseudo-terminal: {}", std::strerror(errno)),
                          "close some terminals; on Linux, check that /dev/pts is mounted");
    }
    device_ = ::ptsname(master.get());
    watch_ = preferred_ == Watch::notifications ? watch_openings(device_) : Descriptor();
    // A probe can tell that no host is there only once one has left.
    if (!watch_) ::close(::open(device_.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
    termios line{};
    ::tcgetattr(master.get(), &line);
    ::cfmakeraw(&line);
    line.c_cflag |= HUPCL;
    ::tcsetattr(master.get(), TCSANOW, &line);

    std::error_code error;
    fs::remove(link_, error);
    fs::create_symlink(device_, link_, error);
    if (error) {
        throw InputError(fmt::format("cannot link {}: {}", printable(link_), error.message()),
                         "give --link a name in a folder that you can write to");
    }
    master_ = std::move(master);
    probed_.clear();
    hosts_ = 0;
    dtr_high_ = false;
}

std::vector<PseudoTerminal::Event> PseudoTerminal::take_events() {
    std::vector<Event> events;
    if (watch_) {
        read_notifications(events);
    } else {
        probe(events);
    }
    return events;
}

void PseudoTerminal::read_notifications([[maybe_unused]] std::vector<Event>& events) {
#ifdef __linux__
    inotify_event event{};
    while (::read(watch_.get(), &event, sizeof event) > 0) {
        if ((event.mask & IN_OPEN) != 0) {
            greet(events);
        } else if ((event.mask & IN_CLOSE) != 0 && hosts_ > 0 && --hosts_ == 0) {
            hang_up(events);
        }
    }
    // inotify merges like events, which can leave the count too high.
    pollfd state{master_.get(), 0, 0};
    if (hosts_ > 0 && ::poll(&state, 1, 0) > 0 && (state.revents & POLLHUP) != 0) hang_up(events);
#endif
}

void PseudoTerminal::probe(std::vector<Event>& events) {
    if (!probed_.empty()) return;
    // With no host, reading gives the end of the file on macOS, and EIO on Linux.
    char byte = 0;
    const ssize_t count = ::read(master_.get(), &byte, 1);
    const bool present = count > 0 || (count < 0 && errno == EAGAIN);
    if (count > 0) probed_ = byte;
    if (present && hosts_ == 0) greet(events);
    if (!present && hosts_ > 0) hang_up(events);
}

void PseudoTerminal::greet(std::vector<Event>& events) {
    if (hosts_++ == 0) events.push_back(dtr_high_ ? Event::opened : Event::opened_with_dtr_rising);
}

void PseudoTerminal::hang_up(std::vector<Event>& events) {
    hosts_ = 0;
    events.push_back(Event::closed);
    // As on a real port, DTR falls at the last close unless the host has cleared HUPCL, and
    // replies that it did not read are lost.
    termios line{};
    if (::tcgetattr(master_.get(), &line) != 0) return;
    dtr_high_ = (line.c_cflag & HUPCL) == 0;
    ::tcsetattr(master_.get(), TCSAFLUSH, &line);
}

std::string PseudoTerminal::read(std::size_t most) {
    // Bytes must not come before the news of their host.
    if (most == 0 || (!watch_ && hosts_ == 0)) return {};
    std::string bytes(most - probed_.size(), '\0');
    bytes.resize(std::max<ssize_t>(0, ::read(master_.get(), bytes.data(), bytes.size())));
    return std::exchange(probed_, {}) + bytes;
}

void PseudoTerminal::write(std::string_view bytes) {
    // What a host does not read in time is lost, as on a real line.
    [[maybe_unused]] const ssize_t written = ::write(master_.get(), bytes.data(), bytes.size());
}

void PseudoTerminal::wait(Time longest, bool for_input) {
    using std::chrono::microseconds;
    if (for_input && !probed_.empty()) return;
    if (!watch_ && hosts_ == 0) longest = std::min<Time>(longest, std::chrono::milliseconds(1));
    // macOS's poll does not work on every terminal.
    fd_set watched{};
    if (watch_) FD_SET(watch_.get(), &watched);
    if (hosts_ > 0 && for_input) FD_SET(master_.get(), &watched);
    const auto whole = std::chrono::floor<std::chrono::seconds>(longest);
    timeval timeout{whole.count(), static_cast<suseconds_t>(
                                       std::chrono::ceil<microseconds>(longest - whole).count())};
    ::select(std::max(watch_.get(), master_.get()) + 1, &watched, nullptr, nullptr, &timeout);
}

}  // namespace plotline::sim
