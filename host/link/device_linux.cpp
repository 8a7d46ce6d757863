#include <fmt/core.h>
#include <grp.h>
#include <linux/major.h>
#include <sys/sysmacros.h>

#include "host/link/device_posix.hpp"
#include "plotline/ports.hpp"

namespace plotline {

std::vector<Port> list_ports() {
    return list_ports("/sys/class/tty");
}

namespace link {

bool is_pseudo_terminal(const struct stat& status) {
    return major(status.st_rdev) >= UNIX98_PTY_SLAVE_MAJOR &&
           major(status.st_rdev) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

bool is_usb_printer(const struct stat& status) {
    constexpr unsigned usb_printers = 16;
    return S_ISCHR(status.st_mode) && major(status.st_rdev) == USB_CHAR_MAJOR &&
           minor(status.st_rdev) < usb_printers;
}

std::string callout_name(const std::string& port) {
    return port;
}

std::string how_to_get_access(gid_t owners) {
    const group* entry = owners == 0 ? nullptr : ::getgrgid(owners);
    return fmt::format("run `sudo usermod -aG {} $USER`, then log in again",
                       entry != nullptr ? entry->gr_name : "dialout");
}

std::string how_to_name_holder(const std::string& port) {
    return "sudo fuser -v " + port;
}

}  // namespace link
}  // namespace plotline
