#include <winsock2.h>

#include "host/link/socket.hpp"

namespace plotline::link {
namespace {

/// TCP_INFO_v0, which the headers hide from a program that also runs before Windows 10.
struct TcpInfo {
    ULONG state, segment_size;
    ULONG64 connection_time;
    BOOLEAN has_timestamps;
    ULONG round_trip, least_round_trip, bytes_in_flight;
    ULONG64 rest[7];
};
static_assert(sizeof(TcpInfo) == 88);

}  // namespace

std::size_t unacknowledged(std::uintptr_t socket) {
    constexpr DWORD sio_tcp_info = _WSAIORW(IOC_VENDOR, 39);
    DWORD version = 0;
    DWORD size = 0;
    TcpInfo info{};
    ::WSAIoctl(socket, sio_tcp_info, &version, sizeof version, &info, sizeof info, &size, nullptr,
               nullptr);
    return info.bytes_in_flight;
}

}  // namespace plotline::link
