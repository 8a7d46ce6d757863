#include <libproc.h>
#include <sys/ioctl.h>
#include <termios.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>

#include "common/platform/process.hpp"
#include "host/link/callout_ports.hpp"
#include "host/link/device.hpp"
#include "host/link/device_posix.hpp"

namespace plotline {

std::vector<Port> list_ports() {
    const platform::Command ioreg{{"/usr/sbin/ioreg", "-r", "-c", "IOUSBHostDevice", "-l", "-w0"}};
    return link::callout_ports("/dev", platform::run(ioreg).output);
}

namespace link {

bool apply_line_settings(int device, const Serial& settings) {
    // IOSSIOSPEED, which only IOKit's headers name.
    constexpr unsigned long set_any_speed = _IOW('T', 2, speed_t);
    constexpr std::array<speed_t, 10> standard{B300,  B600,   B1200,  B2400,  B4800,
                                               B9600, B19200, B38400, B57600, B115200};
    auto speed = static_cast<speed_t>(settings.baud);
    const bool is_standard = std::ranges::find(standard, speed) != standard.end();

    termios line{};
    if (::tcgetattr(device, &line) != 0) return false;
    line.c_iflag = settings.flow == FlowControl::software ? IXON : 0;
    line.c_oflag = 0;
    line.c_lflag = 0;
    // Without HUPCL, closing the port does not ask for DTR to fall.
    line.c_cflag = CS8 | CREAD | CLOCAL;
    if (settings.flow == FlowControl::hardware) line.c_cflag |= CRTSCTS;
    line.c_cc[VMIN] = 1;
    line.c_cc[VTIME] = 0;
    ::cfsetspeed(&line, is_standard ? speed : B9600);
    if (::tcsetattr(device, TCSANOW, &line) != 0) return false;
    // This comes last, since tcsetattr would undo it. A pseudo-terminal has no speed to set.
    return is_standard || ::ioctl(device, set_any_speed, &speed) == 0 || errno == ENOTTY;
}

bool is_pseudo_terminal(const struct stat& status) {
    const char* name = ::devname(status.st_rdev, S_IFCHR);
    return name != nullptr && std::string_view(name).starts_with("ttys");
}

/// macOS gives printers no device file.
bool is_usb_printer(const struct stat& /*status*/) {
    return false;
}

std::string callout_name(const std::string& port) {
    return callout_twin(port);
}

std::string how_to_get_access(gid_t /*owners*/) {
    return "`ls -lL` on the port shows whose it is; plugging the plotter in again resets that";
}

std::string how_to_name_holder(const std::string& port) {
    return "sudo lsof " + port;
}

std::optional<Holder> find_holder(const std::string& port) {
    // A port is just as busy when its twin is open.
    for (const std::string& path : {callout_twin(port), dial_in_twin(port)}) {
        pid_t process = 0;
        if (::proc_listpidspath(PROC_ALL_PIDS, 0, path.c_str(), 0, &process, sizeof process) <= 0) {
            continue;
        }
        std::array<char, 256> program{};
        if (::proc_name(process, program.data(), program.size() - 1) <= 0) continue;
        return Holder{program.data(), std::to_string(process)};
    }
    return {};
}

}  // namespace link
}  // namespace plotline
