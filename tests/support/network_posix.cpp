#include "tests/support/network.hpp"

#include <arpa/inet.h>
#include <fcntl.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>

#include <array>
#include <deque>
#include <stdexcept>
#include <utility>

namespace plotline::test {
namespace {

/// The programs that a test starts must not keep it open.
Descriptor private_socket(int socket) {
    const int on = 1;
    ::fcntl(socket, F_SETFD, FD_CLOEXEC);
    ::setsockopt(socket, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    return Descriptor(socket);
}

Descriptor on_loopback(int port, int (*join)(int, const sockaddr*, socklen_t)) {
    Descriptor socket = private_socket(::socket(AF_INET, SOCK_STREAM, 0));
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_port = htons(static_cast<std::uint16_t>(port));
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    if (join(socket.get(), reinterpret_cast<sockaddr*>(&address), sizeof address) != 0) {
        return Descriptor();
    }
    return socket;
}

/// One direction of a relay.
struct Lane {
    using Clock = std::chrono::steady_clock;

    void deliver(const Descriptor& to) {
        for (; !held.empty() && held.front().first <= Clock::now(); held.pop_front()) {
            ::send(to.get(), held.front().second.data(), held.front().second.size(), MSG_NOSIGNAL);
        }
    }

    std::deque<std::pair<Clock::time_point, std::string>> held;
};

std::string doubled_ff(std::string_view bytes) {
    std::string result;
    for (const char byte : bytes) result.append(byte == '\xff' ? 2 : 1, byte);
    return result;
}

/// `command` holds one that is not yet whole.
std::string without_telnet(std::string_view bytes, std::string& command) {
    std::string data;
    for (const char byte : bytes) {
        (command.empty() && byte != '\xff' ? data : command) += byte;
        if (command == "\xff\xff") data += byte;
        if (command == "\xff\xff" || command.size() == 3) command.clear();
    }
    return data;
}

}  // namespace

std::string address_of(Process& simulator) {
    await("the simulator", [&] { return simulator.err().ends_with('\n') || !simulator.running(); });
    const std::string said = simulator.err();
    const std::size_t first = said.find("tcp://");
    if (first == std::string::npos) throw std::runtime_error(said);
    return said.substr(first, said.rfind('.') - first);
}

Descriptor LoopbackPort::bound() {
    return on_loopback(0, ::bind);
}

void LoopbackPort::listen(int backlog) const {
    ::listen(socket_.get(), backlog);
}

Descriptor LoopbackPort::accept() const {
    return private_socket(::accept(socket_.get(), nullptr, nullptr));
}

bool LoopbackPort::has_caller(int milliseconds) const {
    pollfd caller{socket_.get(), POLLIN, 0};
    return ::poll(&caller, 1, milliseconds) > 0;
}

std::string LoopbackPort::number() const {
    sockaddr_in address{};
    socklen_t size = sizeof address;
    ::getsockname(socket_.get(), reinterpret_cast<sockaddr*>(&address), &size);
    return std::to_string(ntohs(address.sin_port));
}

Relay::Relay(const std::string& plotter, Habits habits) : habits_(habits) {
    port_.listen();
    const int number = std::stoi(plotter.substr(plotter.rfind(':') + 1));
    thread_ = std::jthread([this, number](const std::stop_token& stop) {
        while (!stop.stop_requested()) {
            if (!port_.has_caller(20)) continue;
            carry(port_.accept(), on_loopback(number, ::connect), stop);
            habits_.silent_after = SIZE_MAX;
        }
    });
}

void Relay::carry(const Descriptor& host, const Descriptor& plotter, const std::stop_token& stop) {
    using namespace std::string_literals;
    Lane to_plotter;
    Lane to_host;
    std::string command;
    // Go-ahead, echo, binary, and the control of a serial port.
    const std::string greeting =
        "\xff\xfb\x03\xff\xfd\x03\xff\xfb\x01\xff\xfe\x01\xff\xfd\x00\xff\xfb\x00\xff\xfd\x2c"s;
    if (habits_.telnet) to_host.held.emplace_back(Lane::Clock::now(), greeting);
    while (plotter && !stop.stop_requested()) {
        std::array<pollfd, 2> ends{{{host.get(), POLLIN, 0}, {plotter.get(), POLLIN, 0}}};
        ::poll(ends.data(), ends.size(), to_host.held.empty() && to_plotter.held.empty() ? 20 : 1);
        for (const pollfd& end : ends) {
            if (end.revents == 0) continue;
            std::string bytes(4096, '\0');
            const ssize_t count = ::recv(end.fd, bytes.data(), bytes.size(), 0);
            if (count <= 0) return;
            bytes.resize(count);
            const auto due = Lane::Clock::now() + habits_.delay;
            if (end.fd == host.get()) {
                bytes.resize(std::min(bytes.size(), habits_.silent_after));
                habits_.silent_after -= bytes.size();
                to_plotter.held.emplace_back(
                    due, habits_.telnet ? without_telnet(bytes, command) : bytes);
            } else if (habits_.silent_after > 0) {
                to_host.held.emplace_back(due, habits_.telnet ? doubled_ff(bytes) : bytes);
            }
        }
        to_plotter.deliver(plotter);
        to_host.deliver(host);
    }
}

}  // namespace plotline::test
