#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/inotify.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "common/base/error.hpp"
#include "common/base/text.hpp"
#include "firmware-sim/server/pseudo_terminal.hpp"

namespace plotline::sim {

namespace fs = std::filesystem;

PseudoTerminal::PseudoTerminal(std::string link) : link_(std::move(link)) {
    std::error_code ignored;
    const fs::file_status existing = fs::symlink_status(link_, ignored);
    const bool left_by_a_simulator =
        fs::is_symlink(existing) && fs::read_symlink(link_).parent_path() == "/dev/pts";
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
    watch_ = Descriptor(::inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
    termios line{};
    if (!master || ::unlockpt(master.get()) != 0 || ::tcgetattr(master.get(), &line) != 0 ||
        ::inotify_add_watch(watch_.get(), ::ptsname(master.get()), IN_OPEN | IN_CLOSE) < 0) {
        throw DeviceError(fmt::format("cannot make a pseudo-terminal: {}", std::strerror(errno)),
                          "check that /dev/pts is mounted");
    }
    ::cfmakeraw(&line);
    line.c_cflag |= HUPCL;
    ::tcsetattr(master.get(), TCSANOW, &line);
    device_ = ::ptsname(master.get());

    std::error_code error;
    fs::remove(link_, error);
    fs::create_symlink(device_, link_, error);
    if (error) {
        throw InputError(fmt::format("cannot link {}: {}", printable(link_), error.message()),
                         "give --link a name in a folder that you can write to");
    }
    master_ = std::move(master);
    hosts_ = 0;
    dtr_high_ = false;
}

std::vector<PseudoTerminal::Event> PseudoTerminal::take_events() {
    std::vector<Event> events;
    inotify_event event{};
    while (::read(watch_.get(), &event, sizeof event) > 0) {
        if ((event.mask & IN_OPEN) != 0 && hosts_++ == 0) {
            events.push_back(dtr_high_ ? Event::opened : Event::opened_with_dtr_rising);
        } else if ((event.mask & IN_CLOSE) != 0 && hosts_ > 0 && --hosts_ == 0) {
            hang_up(events);
        }
    }
    // inotify merges like events, which can leave the count too high.
    pollfd state{master_.get(), 0, 0};
    if (hosts_ > 0 && ::poll(&state, 1, 0) > 0 && (state.revents & POLLHUP) != 0) hang_up(events);
    return events;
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
    std::string bytes(most, '\0');
    bytes.resize(std::max<ssize_t>(0, ::read(master_.get(), bytes.data(), most)));
    return bytes;
}

void PseudoTerminal::write(std::string_view bytes) {
    // What a host does not read in time is lost, as on a real line.
    [[maybe_unused]] const ssize_t written = ::write(master_.get(), bytes.data(), bytes.size());
}

void PseudoTerminal::wait(Time longest, bool for_input) {
    std::array<pollfd, 2> watched{{{watch_.get(), POLLIN, 0}, {master_.get(), POLLIN, 0}}};
    const auto milliseconds = std::chrono::ceil<std::chrono::milliseconds>(longest).count();
    ::poll(watched.data(), hosts_ > 0 && for_input ? 2 : 1, static_cast<int>(milliseconds));
}

}  // namespace plotline::sim
