#include <sys/ioctl.h>
#include <sys/socket.h>

#include "host/link/socket.hpp"

namespace plotline::link {

std::size_t unacknowledged(std::uintptr_t socket) {
    int count = 0;
#ifdef SO_NWRITE
    socklen_t size = sizeof count;
    ::getsockopt(static_cast<int>(socket), SOL_SOCKET, SO_NWRITE, &count, &size);
#else
    ::ioctl(static_cast<int>(socket), TIOCOUTQ, &count);
#endif
    return count;
}

}  // namespace plotline::link
