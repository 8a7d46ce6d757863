#include "host/serial/device_linux.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <grp.h>
#include <linux/major.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>

#include <cerrno>
#include <cstring>

#include "common/base/error.hpp"
#include "common/base/text.hpp"

namespace plotline::serial {
namespace {

[[noreturn]] void refuse_port(const std::string& port, int code, gid_t owners) {
    const std::string name = printable(port);
    if (code == ENOENT) {
        throw DeviceError("there is no port " + name,
                          "plug the plotter in and switch it on; `plotline ports` lists the ports");
    }
    if (code == ENOTTY) {
        throw DeviceError(name + " is not a serial port", "`plotline ports` lists the ports");
    }
    if (code == EBUSY || code == EWOULDBLOCK) {
        throw DeviceError(name + " is in use by another program",
                          fmt::format("close the other plotline, sender or serial monitor; "
                                      "`fuser -v {}` names it",
                                      name));
    }
    if (code == EACCES) {
        const group* entry = owners == 0 ? nullptr : ::getgrgid(owners);
        throw DeviceError("you have no permission to use " + name,
                          fmt::format("run `sudo usermod -aG {} $USER`, then log in again",
                                      entry != nullptr ? entry->gr_name : "dialout"));
    }
    throw DeviceError(fmt::format("cannot open {}: {}", name, std::strerror(code)),
                      "unplug the plotter, plug it in again, and check `plotline ports`");
}

bool is_pseudo_terminal(dev_t device) {
    return major(device) >= UNIX98_PTY_SLAVE_MAJOR &&
           major(device) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

}  // namespace

Descriptor open_device(const std::string& port, const Serial& settings) {
    struct stat status {};
    if (::stat(port.c_str(), &status) != 0) refuse_port(port, errno, 0);
    if (!S_ISCHR(status.st_mode)) refuse_port(port, ENOTTY, 0);
    Descriptor device(::open(port.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
    if (!device || ::isatty(device.get()) == 0 || ::flock(device.get(), LOCK_EX | LOCK_NB) != 0) {
        refuse_port(port, errno, status.st_gid);
    }
    // This keeps out programs that ignore locks. On a pseudo-terminal it would outlive us.
    if (!is_pseudo_terminal(status.st_rdev)) ::ioctl(device.get(), TIOCEXCL);
    if (!apply_line_settings(device.get(), settings)) {
        throw DeviceError(fmt::format("cannot set {} to {} baud: {}", printable(port),
                                      settings.baud, std::strerror(errno)),
                          "check serial.baud in the profile");
    }
    return device;
}

std::size_t pending_output(int device) {
    int count = 0;
    return ::ioctl(device, TIOCOUTQ, &count) == 0 ? count : 0;
}

void discard_output(int device) {
    ::tcflush(device, TCOFLUSH);
}

}  // namespace plotline::serial
