// The only file that includes Boost.Beast.
#include "host/apps/web/server.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

// Boost 1.74 needs <utility> first.
#include <boost/asio/ip/host_name.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/thread_pool.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/core/tcp_stream.hpp>
#include <boost/beast/http.hpp>

#include "common/base/text.hpp"
#include "common/platform/sockets.hpp"

namespace plotline::web {
namespace connections {

namespace asio = boost::asio;
namespace beast = boost::beast;
namespace http = beast::http;
using asio::ip::tcp;
using namespace std::chrono_literals;

using Clock = std::chrono::steady_clock;

constexpr std::size_t most_connections = 128;
/// Fewer, so that slow work never takes the last connection.
constexpr std::size_t most_in_slow_pools = 96;
constexpr auto longest_silence = 20s;
constexpr auto time_for_a_reply = 5min;

struct Shared {
    Guard guard;
    Server::Handler handler;
    std::size_t in_slow_pools = 0;
    std::map<Pool, asio::thread_pool> pools;
};

Reply attempt(const std::function<Reply()>& work) {
    try {
        return work();
    } catch (const std::exception&) {
        return refusal_of_exception();
    }
}

tcp::endpoint parse_endpoint(const std::string& address) {
    const std::size_t colon = address.rfind(':');
    std::string host = colon == std::string::npos ? "localhost" : address.substr(0, colon);
    if (host.starts_with('[') && host.ends_with(']')) host = host.substr(1, host.size() - 2);
    const double port = parse_number(address.substr(colon + 1)).value_or(-1);
    beast::error_code error;
    const auto ip = asio::ip::make_address(host == "localhost" ? "127.0.0.1" : host, error);
    if (error || port < 0 || port > 65535 || port != static_cast<int>(port)) {
        throw UsageError(fmt::format("--listen cannot be \"{}\"", printable(address)),
                         "write an IP address and a port, as in 127.0.0.1:8420 or 0.0.0.0:8420");
    }
    return {ip, static_cast<std::uint16_t>(port)};
}

/// One client. It lives for as long as an operation of its own is pending, and only the event
/// thread touches it.
class Client : public std::enable_shared_from_this<Client> {
public:
    Client(tcp::socket socket, Shared& shared) : stream_(std::move(socket)), shared_(shared) {
        buffer_.reserve(largest_request);
    }

    void read_head() {
        response_.body().clear();
        response_.body().shrink_to_fit();
        parser_.emplace();
        // The limit depends on the route, which is not known yet.
        parser_->body_limit(std::numeric_limits<std::uint64_t>::max());
        stream_.expires_after(longest_silence);
        http::async_read_header(stream_, buffer_, *parser_, then(&Client::judge_head));
    }

    /// The least goes first when room is needed: the longest silent of those that we owe no work.
    [[nodiscard]] auto claim() const { return std::pair(working_, last_heard_); }

    void close() { stream_.close(); }

private:
    using Completion = std::function<void(beast::error_code, std::size_t)>;

    /// One type for every completion keeps Beast's templates few.
    Completion then(void (Client::*next)()) {
        return [self = shared_from_this(), next](beast::error_code error, std::size_t) {
            self->last_heard_ = Clock::now();
            if (self->admission_.unwanted.stop_requested()) return self->refuse_unwanted();
            if (error == http::error::body_limit) return self->refuse_size();
            if (!error) (*self.*next)();
        };
    }

    void judge_head() {
        const auto& head = parser_->get();
        request_ = {std::string(head.method_string()), std::string(head.target())};
        for (const auto& field : head) {
            request_.headers[to_lower(std::string(field.name_string()))] =
                std::string(field.value());
        }
        if (auto refused = shared_.guard.check(request_)) return refuse(std::move(*refused));
        try {
            admission_ = shared_.handler(request_);
        } catch (const std::exception&) {
            return refuse(refusal_of_exception());
        }
        if (parser_->content_length().value_or(0) > admission_.largest_body) return refuse_size();
        parser_->body_limit(admission_.largest_body);
        on_unwanted_.emplace(admission_.unwanted, [this] { stream_.cancel(); });
        read_body();
    }

    void read_body() {
        if (!parser_->is_done()) {
            stream_.expires_after(longest_silence);
            return http::async_read_some(stream_, buffer_, *parser_, then(&Client::read_body));
        }
        request_.body = std::move(parser_->get().body());
        follow(attempt([&] { return end_admission().handle(std::move(request_)); }));
    }

    Admission end_admission() {
        on_unwanted_.reset();
        return std::exchange(admission_, {});
    }

    void follow(Reply reply) {
        while (auto* next = std::get_if<Deferred>(&reply)) {
            if (next->pool != Pool::events) return defer(std::move(*next));
            reply = attempt(next->work);
        }
        respond(std::get<Response>(std::move(reply)), parser_->keep_alive());
    }

    void defer(Deferred next) {
        const std::size_t slow = next.pool == Pool::status ? 0 : 1;
        if (shared_.in_slow_pools + slow > most_in_slow_pools) {
            return refuse(refusal(status::conflict,
                                  Error("too many requests are waiting", "try again in a moment")));
        }
        shared_.in_slow_pools += slow;
        working_ = true;
        asio::post(shared_.pools.at(next.pool), [self = shared_from_this(),
                                                 events = stream_.get_executor(), slow,
                                                 work = std::move(next.work)]() mutable {
            asio::post(events, [self = std::move(self), slow, reply = attempt(work)]() mutable {
                self->shared_.in_slow_pools -= slow;
                self->working_ = false;
                self->last_heard_ = Clock::now();
                self->follow(std::move(reply));
            });
        });
    }

    void refuse_size() {
        const Error request(
            "the request is too long",
            fmt::format("only a drawing may be over {} kB", largest_request >> 10U));
        const Error upload(fmt::format("an upload may be {} MB at most", largest_upload >> 20U),
                           "save it as .svgz, or use the command line");
        refuse(refusal(status::too_large,
                       admission_.largest_body < largest_upload ? request : upload));
    }

    void refuse_unwanted() { refuse(refusal(status::conflict, change_called_off())); }

    /// What is left of the request is never read, so the connection ends.
    void refuse(Response response) {
        end_admission();
        parser_.reset();
        respond(std::move(response), false);
    }

    void respond(Response response, bool keep_alive) {
        response_ = {};
        response_.result(response.status);
        response_.set(http::field::content_type, response.type);
        response_.set(http::field::cache_control, "no-store");
        response_.set("Content-Security-Policy",
                      "default-src 'self'; base-uri 'none'; frame-ancestors 'none'");
        response_.set("X-Content-Type-Options", "nosniff");
        response_.keep_alive(keep_alive);
        response_.body() = std::move(response.body);
        response_.prepare_payload();
        stream_.expires_after(keep_alive ? time_for_a_reply : longest_silence);
        http::async_write(stream_, response_,
                          then(keep_alive ? &Client::read_head : &Client::linger));
    }

    /// Closing with unread input would reset the connection, and the client would miss the reply.
    void linger() {
        beast::error_code ignored;
        stream_.socket().shutdown(tcp::socket::shutdown_send, ignored);
        buffer_.clear();
        stream_.async_read_some(buffer_.prepare(largest_request), then(&Client::linger));
    }

    beast::tcp_stream stream_;
    Shared& shared_;
    beast::flat_buffer buffer_{largest_request};
    std::optional<http::request_parser<http::string_body>> parser_;
    Request request_;
    Admission admission_;
    std::optional<std::stop_callback<std::function<void()>>> on_unwanted_;
    http::response<http::string_body> response_;
    Clock::time_point last_heard_ = Clock::now();
    bool working_ = false;
};

class Listener : public Server {
public:
    Listener(const std::string& address, std::string token, Handler handler)
        : shared_{{std::move(token)}, std::move(handler)} {
        const tcp::endpoint endpoint = parse_endpoint(address);
        Guard& guard = shared_.guard;
        if (!endpoint.address().is_loopback()) {
            guard.own_name = to_lower(asio::ip::host_name());
            if (guard.token.empty()) guard.token = make_token();
        }
        shared_.pools.try_emplace(Pool::status, 2);
        shared_.pools.try_emplace(Pool::reading, 3);
        shared_.pools.try_emplace(Pool::converting, 1);
        shared_.pools.try_emplace(Pool::waiting, 2);
        try {
            acceptor_ = tcp::acceptor(events_, endpoint, platform::reuse_address);
        } catch (const boost::system::system_error& error) {
            throw InputError(
                fmt::format("cannot listen on {}: {}", printable(address), error.code().message()),
                "stop what is using it, or choose another address with --listen");
        }
        accept();
    }

    [[nodiscard]] std::string url() const override {
        const tcp::endpoint endpoint = acceptor_.local_endpoint();
        const asio::ip::address address = endpoint.address();
        const Guard& guard = shared_.guard;
        const std::string host = address.is_unspecified() ? guard.own_name
                                 : address.is_v6()        ? '[' + address.to_string() + ']'
                                                          : address.to_string();
        return fmt::format("http://{}:{}/{}", host, endpoint.port(),
                           guard.token.empty() ? "" : "#token=" + guard.token);
    }

    void run(const std::function<bool()>& should_stop) override {
        while (!should_stop()) events_.run_for(20ms);
    }

private:
    void accept() {
        acceptor_.async_accept([this](beast::error_code error, tcp::socket socket) {
            if (!error) {
                make_room();
                const auto client = std::make_shared<Client>(std::move(socket), shared_);
                clients_.push_back(client);
                client->read_head();
            }
            accept();
        });
    }

    /// A newcomer is never turned away, since it may bring a Stop.
    void make_room() {
        std::erase_if(clients_, [](const auto& client) { return client.expired(); });
        if (clients_.size() < most_connections) return;
        const auto weakest = std::min_element(
            clients_.begin(), clients_.end(),
            [](const auto& a, const auto& b) { return a.lock()->claim() < b.lock()->claim(); });
        weakest->lock()->close();
        clients_.erase(weakest);
    }

    asio::io_context events_;
    tcp::acceptor acceptor_{events_};
    std::vector<std::weak_ptr<Client>> clients_;
    Shared shared_;  ///< Last, so that its pools end while the sockets' context still lives.
};

}  // namespace connections

std::unique_ptr<Server> listen(const std::string& address, std::string token,
                               Server::Handler handler) {
    return std::make_unique<connections::Listener>(address, std::move(token), std::move(handler));
}

}  // namespace plotline::web
