#include "host/link/device_posix.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <thread>

#include "common/base/error.hpp"
#include "common/base/text.hpp"
#include "common/platform/descriptor.hpp"
#include "host/link/device.hpp"

namespace plotline::link {
namespace {

using namespace std::chrono_literals;

[[noreturn]] void refuse_port(const std::string& port, int code, gid_t owners) {
    const std::string name = printable(port);
    if (code == ENOENT) {
        throw DeviceError("there is no port " + name,
                          "plug the plotter in and switch it on; `plotline ports` lists the ports");
    }
    if (code == ENOTTY) {
        throw DeviceError(name + " is not a serial port", "`plotline ports` lists the ports");
    }
    if (code == EACCES) {
        throw DeviceError("you have no permission to use " + name, how_to_get_access(owners));
    }
    throw DeviceError(fmt::format("cannot open {}: {}", name, std::strerror(code)),
                      "unplug the plotter, plug it in again, and check `plotline ports`");
}

/// A USB printer, as /dev/usb/lp0, or something under such a name.
bool is_printer(const std::string& port, const struct stat& status) {
    if (is_usb_printer(status)) return true;
    const std::string name = std::filesystem::path(port).filename();
    return (S_ISCHR(status.st_mode) || S_ISFIFO(status.st_mode)) && name.starts_with("lp") &&
           parse_number(name.substr(2));
}

[[noreturn]] void refuse_busy(const std::string& port, const std::optional<Holder>& holder) {
    const std::string name = printable(port);
    if (holder && holder->is_modem_manager()) {
        throw DeviceError(fmt::format("{} is in use by another program, {}ModemManager", name,
                                      holder->certain ? "" : "probably "),
                          "it takes new ports for modems; if you have no modem, run `sudo "
                          "systemctl disable --now ModemManager`");
    }
    if (holder) {
        throw DeviceError(fmt::format("{} is in use by another program, {} (process {})", name,
                                      printable(holder->program), holder->process),
                          "close that, or let it finish");
    }
    throw DeviceError(name + " is in use by another program",
                      fmt::format("close the other plotline, sender or serial monitor; "
                                  "`{}` names it",
                                  how_to_name_holder(name)));
}

Descriptor open_alone(const std::string& port, const struct stat& status, Time patience) {
    using Clock = std::chrono::steady_clock;
    // From a pipe we would read our own words back.
    const int access = S_ISFIFO(status.st_mode) ? O_WRONLY : O_RDWR;
    for (const Clock::time_point began = Clock::now();; std::this_thread::sleep_for(100ms)) {
        Descriptor device(
            ::open(callout_name(port).c_str(), access | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
        if (device && ::flock(device.get(), LOCK_EX | LOCK_NB) == 0) return device;
        if (errno != EBUSY && errno != EWOULDBLOCK) refuse_port(port, errno, status.st_gid);
        device = Descriptor();
        const std::optional<Holder> holder = find_holder(port);
        const bool probed = holder && holder->is_modem_manager();
        // Any other program gets only the moment that it takes to end.
        if (Clock::now() - began > (probed ? patience : Time{500ms})) refuse_busy(port, holder);
    }
}

/// Opening has raised both lines. An ESP32 is held in reset by RTS alone, so that one falls first.
/// A port without such lines has none to lower.
void lower_dtr(int device, const Serial& settings) {
    int rts = TIOCM_RTS;
    int dtr = TIOCM_DTR;
    if (settings.flow != FlowControl::hardware) ::ioctl(device, TIOCMBIC, &rts);
    ::ioctl(device, TIOCMBIC, &dtr);
}

}  // namespace

Device open_device(const std::string& port, const Serial& settings, Time patience) {
    struct stat status {};
    if (::stat(port.c_str(), &status) != 0) refuse_port(port, errno, 0);
    const bool printer = is_printer(port, status);
    if (!printer && !S_ISCHR(status.st_mode)) refuse_port(port, ENOTTY, 0);
    Descriptor device = open_alone(port, status, patience);
    if (::isatty(device.get()) == 0) {
        if (!printer) refuse_port(port, ENOTTY, 0);
        return {DeviceHandle(device.release()), true};
    }
    // This keeps out programs that ignore locks. On a pseudo-terminal it would outlive us.
    if (!is_pseudo_terminal(status)) ::ioctl(device.get(), TIOCEXCL);
    if (!apply_line_settings(device.get(), settings)) {
        throw DeviceError(fmt::format("cannot set {} to {} baud: {}", printable(port),
                                      settings.baud, std::strerror(errno)),
                          "check serial.baud in the profile");
    }
    if (!settings.dtr) lower_dtr(device.get(), settings);
    return {DeviceHandle(device.release())};
}

void close_device(NativeHandle device) {
    ::close(device);
}

std::size_t pending_output(NativeHandle device) {
    int count = 0;
    if (::ioctl(device, TIOCOUTQ, &count) == 0) return count;
    // A printer only says whether its last write is still under way. Closing would cancel that.
    pollfd printer{device, POLLOUT, 0};
    return ::poll(&printer, 1, 0) == 0 ? 1 : 0;
}

void discard_output(NativeHandle device) {
    ::tcflush(device, TCOFLUSH);
}

}  // namespace plotline::link
