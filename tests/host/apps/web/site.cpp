#include "tests/host/apps/web/site.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "common/base/cancellation.hpp"

namespace plotline::test {
namespace {

int port_in(const std::string& url) {
    return std::stoi(url.substr(url.rfind(':') + 1));
}

}  // namespace

web::Response reply_on(const Descriptor& socket) {
    const timeval patience{.tv_sec = 120};
    ::setsockopt(socket.get(), SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    std::string reply;
    std::array<char, 4096> block{};
    ssize_t count = 0;
    // A read with a timeout is never restarted, and even an ignored signal can end it: the SIGCHLD
    // of a helper that fails to start comes here, since the thread that spawns it blocks signals.
    do {
        count = ::read(socket.get(), block.data(), block.size());
        if (count > 0) reply.append(block.data(), count);
    } while (count > 0 || (count < 0 && errno == EINTR));
    if (reply.empty()) {
        throw std::runtime_error(
            fmt::format("there was no reply: {}", count < 0 ? std::strerror(errno) : "closed"));
    }
    return {std::stoi(reply.substr(9, 3)), reply.substr(reply.find("\r\n\r\n") + 4)};
}

Descriptor Client::send(const std::string& bytes) const {
    Descriptor socket(::socket(AF_INET, SOCK_STREAM, 0));
    ::fcntl(socket.get(), F_SETFD, FD_CLOEXEC);
    const sockaddr_in address{.sin_family = AF_INET,
                              .sin_port = htons(static_cast<std::uint16_t>(port)),
                              .sin_addr = {htonl(INADDR_LOOPBACK)}};
    REQUIRE(::connect(socket.get(), reinterpret_cast<const sockaddr*>(&address), sizeof address) ==
            0);
    REQUIRE(::write(socket.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
    return socket;
}

Descriptor Client::begin(const std::string& line, const std::string& body) const {
    return send(fmt::format("{} HTTP/1.0\r\nHost: localhost\r\nContent-Length: {}\r\n\r\n{}", line,
                            body.size(), body));
}

nlohmann::json Client::get(const std::string& route) const {
    return nlohmann::json::parse(call("GET /api/v1/" + route).body);
}

nlohmann::json Client::await_phase(const std::string& phase) const {
    nlohmann::json plotter;
    await(phase, [&] { return (plotter = get("state")["plotter"])["phase"] == phase; });
    return plotter;
}

void Client::await_preparing(const nlohmann::json& name) const {
    await("preparing " + name.dump(), [&] { return get("state")["drawing"]["preparing"] == name; });
}

void Client::get_ready(double speed) const {
    REQUIRE(post("drawing?name=first.svg", two_pens) == 200);
    REQUIRE(post("connect", nlohmann::json{{"port", "simulator"}, {"speed", speed}}.dump()) == 200);
    await_phase("idle");
}

Site::Site(const TemporaryFolder& home, std::vector<std::string> options)
    : server(home, [&] {
          options.insert(options.begin(), {"plotline", "serve", "--listen", "127.0.0.1:0"});
          return options;
      }()) {
    test::await("the server", [&] { return server.out().ends_with('\n'); });
    port = port_in(server.out());
}

HeldSite::HeldSite(std::vector<std::string> machine_changes)
    : api_({.machine = "plotline-uno",
            .machine_changes = std::move(machine_changes),
            .route = {.progress = [this](double) { wait_while_held(); }}},
           {}, ""),
      server_(web::listen("127.0.0.1:0", "",
                          [this](const web::Request& head) { return api_.admit(head); })) {
    ::setenv("XDG_STATE_HOME", (home / "state").c_str(), 1);
    ::setenv("XDG_CONFIG_HOME", (home / "config").c_str(), 1);
    port = port_in(server_->url());
    events_ = std::jthread([this](const std::stop_token& ending) {
        server_->run([&] { return ending.stop_requested(); });
        api_.close();
    });
}

void HeldSite::wait_while_held() {
    if (holding_) ++held_;
    while (holding_) {
        cancellation_point();
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

void HeldSite::await_held(int count) const {
    await("work to be held up", [&] { return held_ >= count; });
}

}  // namespace plotline::test
