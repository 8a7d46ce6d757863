#include "firmware-sim/server/listener.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

// Boost 1.74 needs <utility> first.
#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>

#include "common/base/address.hpp"
#include "common/base/error.hpp"
#include "common/base/text.hpp"
#include "common/platform/sockets.hpp"

namespace plotline::sim {
namespace {

namespace asio = boost::asio;
using asio::ip::tcp;
using boost::system::error_code;

class Listener final : public HostPort {
public:
    explicit Listener(const tcp::endpoint& endpoint)
        : acceptor_(events_, endpoint, platform::reuse_address) {
        accept();
    }

    [[nodiscard]] std::string name() const {
        const tcp::endpoint endpoint = acceptor_.local_endpoint();
        return "tcp://" + format_address({endpoint.address().to_string(), endpoint.port()});
    }

    void replug() override {
        error_code ignored;
        host_.close(ignored);
        while (receiving_) events_.run_one();
        hung_up_ = false;
    }

    std::vector<Event> take_events() override {
        events_.poll();
        if (hung_up_) {
            replug();
            return {Event::closed};
        }
        if (!newcomer_.is_open()) return {};
        tcp::socket newcomer = std::move(newcomer_);
        accept();
        if (host_.is_open()) return {};
        host_ = std::move(newcomer);
        error_code ignored;
        host_.set_option(tcp::no_delay(true), ignored);
        host_.non_blocking(true, ignored);
        input_.clear();
        receive();
        return {Event::opened};
    }

    std::string read(std::size_t most) override {
        std::string bytes = input_.substr(0, most);
        input_.erase(0, most);
        receive();
        return bytes;
    }

    void write(std::string_view bytes) override {
        // What a host does not read in time is lost, as on a real line.
        error_code ignored;
        host_.write_some(asio::buffer(bytes.data(), bytes.size()), ignored);
    }

    void wait(Time longest, bool for_input) override {
        if (!for_input || input_.empty() || !host_.is_open()) events_.run_one_for(longest);
    }

private:
    void accept() {
        acceptor_.async_accept(newcomer_, [this](error_code error) {
            if (error) accept();
        });
    }

    void receive() {
        if (receiving_ || hung_up_ || !host_.is_open() || input_.size() >= block_.size()) return;
        receiving_ = true;
        host_.async_read_some(asio::buffer(block_), [this](error_code error, std::size_t count) {
            receiving_ = false;
            input_.append(block_.data(), count);
            hung_up_ = error.failed();
            receive();
        });
    }

    asio::io_context events_{1};
    asio::executor_work_guard<asio::io_context::executor_type> waits_even_if_idle_{
        events_.get_executor()};
    tcp::acceptor acceptor_;
    tcp::socket newcomer_{events_};
    tcp::socket host_{events_};
    std::array<char, 4096> block_{};
    std::string input_;
    bool receiving_ = false;
    bool hung_up_ = false;
};

}  // namespace

Listening listen_on(const std::string& address) {
    const Address parts = parse_address(address).value_or(Address{});
    error_code misspelt;
    const auto ip =
        asio::ip::make_address(parts.host == "localhost" ? "127.0.0.1" : parts.host, misspelt);
    if (misspelt) {
        throw UsageError(fmt::format("--listen cannot be \"{}\"", printable(address)),
                         "write an IP address and a port, as in 127.0.0.1:2323 or [::1]:0");
    }
    try {
        auto listener = std::make_unique<Listener>(tcp::endpoint(ip, parts.port));
        std::string name = listener->name();
        return {std::move(listener), std::move(name)};
    } catch (const boost::system::system_error& error) {
        throw InputError(fmt::format("cannot listen on {}: {}", address, error.code().message()),
                         "stop what is using it, or give port 0 to pick a free one");
    }
}

}  // namespace plotline::sim
