// Only termios2 can set a rate such as Marlin's 250000 baud.
#include <asm/termbits.h>
#include <sys/ioctl.h>

#include "host/link/device_posix.hpp"

namespace plotline::link {

bool apply_line_settings(int device, const Serial& settings) {
    termios2 line{};
    if (::ioctl(device, TCGETS2, &line) != 0) return false;
    line.c_iflag = settings.flow == FlowControl::software ? IXON : 0;
    line.c_oflag = 0;
    line.c_lflag = 0;
    // Without HUPCL, DTR stays high when the port closes, so the next opening does not restart
    // an Arduino, and the position outlives even a killed host.
    line.c_cflag = CS8 | CREAD | CLOCAL | BOTHER;
    if (settings.flow == FlowControl::hardware) line.c_cflag |= CRTSCTS;
    line.c_ispeed = line.c_ospeed = settings.baud;
    line.c_cc[VMIN] = 1;
    line.c_cc[VTIME] = 0;
    return ::ioctl(device, TCSETS2, &line) == 0;
}

}  // namespace plotline::link
