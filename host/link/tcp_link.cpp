#include "host/link/tcp_link.hpp"

#include <fmt/core.h>

#include <future>
#include <thread>
#include <utility>

// Boost 1.74 needs <utility> first.
#include <boost/asio/ip/tcp.hpp>

#include "common/base/address.hpp"
#include "common/base/text.hpp"
#include "host/link/socket.hpp"
#include "host/link/stream_link.hpp"
#include "host/link/telnet.hpp"

namespace plotline::link {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;

Address address_in(const std::string& name) {
    constexpr std::string_view scheme = "tcp://";
    if (name.starts_with(scheme)) {
        const auto address = parse_address(std::string_view(name).substr(scheme.size()));
        if (address && address->port != 0) return *address;
    }
    throw UsageError(fmt::format("the port cannot be \"{}\"", printable(name)),
                     "write tcp://HOST:PORT, as in tcp://fluidnc.local:23 or tcp://[::1]:2000");
}

std::vector<std::string> resolve_within(const std::string& host, Time patience,
                                        const Resolver& resolver) {
    boost::system::error_code is_name;
    asio::ip::make_address(host, is_name);
    if (!is_name) return {host};
    // A look-up cannot be cancelled, so a late one is left to end by itself.
    std::packaged_task<std::vector<std::string>(const std::string&)> look_up(resolver);
    auto found = look_up.get_future();
    std::thread(std::move(look_up), host).detach();
    const bool in_time = found.wait_for(patience) == std::future_status::ready;
    std::vector<std::string> addresses = in_time ? found.get() : std::vector<std::string>{};
    if (!addresses.empty()) return addresses;
    throw DeviceError(
        fmt::format("cannot find {} on the network{}", host, in_time ? "" : " in time"),
        "check the name and that the plotter is on, or give its IP address");
}

class TcpLink final : public StreamLink<tcp::socket> {
public:
    TcpLink(const std::string& name, Time patience, const Resolver& resolver) : name_(name) {
        const Address address = address_in(name);
        const Time deadline = now() + patience;
        const std::vector<std::string> hosts = resolve_within(address.host, patience, resolver);
        ErrorCode error;
        for (std::size_t i = 0; i < hosts.size(); ++i) {
            // An address that swallows the call must leave time for the others.
            const Time share = (deadline - now()) / static_cast<int>(hosts.size() - i);
            error = connect({asio::ip::make_address(hosts[i]), address.port}, now() + share);
            if (!error) break;
        }
        if (error) refuse(error);
        // A stop is one byte, which must not wait for company.
        stream_.set_option(tcp::no_delay(true), error);
        read();
    }

    ~TcpLink() override {
        // The system would go on trying, and move the plotter when the network came back.
        ErrorCode ignored;
        if (drain()) return;
        stream_.set_option(tcp::socket::linger(true, 0), ignored);
        stream_.close(ignored);
    }

    void send(std::string_view bytes) override { StreamLink::send(telnet_.encode(bytes)); }

    /// The system takes bytes at once, and TCP cannot call any back.
    void discard_unsent() override {}

private:
    ErrorCode connect(const tcp::endpoint& peer, Time deadline) {
        std::optional<ErrorCode> result;
        stream_.async_connect(peer, [&](ErrorCode error) { result = error; });
        while (!result && now() < deadline) events_.run_one_for(deadline - now());
        if (result && !*result) return {};
        const ErrorCode error = result.value_or(ErrorCode(asio::error::timed_out));
        ErrorCode ignored;
        stream_.close(ignored);
        while (!result) events_.run_one();
        return error;
    }

    [[noreturn]] void refuse(ErrorCode cause) const {
        if (cause == asio::error::connection_refused) {
            throw DeviceError(name_ + " refuses the connection",
                              "check the port's number (23 for FluidNC and grblHAL), and that no "
                              "other program is connected");
        }
        throw DeviceError(cause == asio::error::timed_out
                              ? name_ + " does not answer"
                              : fmt::format("cannot reach {}: {}", name_, cause.message()),
                          "check the address, and that the plotter is on and on the same network");
    }

    std::size_t held_by_system() override { return unacknowledged(stream_.native_handle()); }

    [[nodiscard]] DeviceError gone(ErrorCode cause) const override {
        return DeviceError(
            fmt::format("the connection to {} is gone: {}", name_,
                        cause == asio::error::eof ? "the other end closed it" : cause.message()),
            "check the network and the plotter's power, and that no other program is connected");
    }

    std::string decode(std::string_view bytes) override {
        std::string data = telnet_.decode(bytes);
        queue(telnet_.take_answers());
        return data;
    }

    std::string name_;
    Telnet telnet_;
};

}  // namespace

std::vector<std::string> resolve_by_system(const std::string& host) {
    asio::io_context events;
    boost::system::error_code unknown;
    std::vector<std::string> addresses;
    for (const auto& entry :
         tcp::resolver(events).resolve(host, "0", tcp::resolver::numeric_service, unknown)) {
        addresses.push_back(entry.endpoint().address().to_string());
    }
    return addresses;
}

std::unique_ptr<Link> open_tcp(const std::string& name, Time patience, const Resolver& resolver) {
    return std::make_unique<TcpLink>(name, patience, resolver);
}

}  // namespace plotline::link
