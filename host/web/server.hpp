// An HTTP server. Sockets are served by one thread and handlers run on others, so a slow client or
// a slow handler holds up nobody else.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "host/web/guard.hpp"

namespace plotline::web {

class Server {
public:
    using Handler = std::function<Response(Request)>;

    /// Listens on "HOST:PORT". Off loopback, it makes up a token unless it is given one.
    /// Throws UsageError or InputError.
    Server(const std::string& address, std::string token, Handler handler);
    ~Server();

    /// What to open in a browser, with the token.
    [[nodiscard]] std::string url() const;

    /// Returns once `should_stop` says so.
    void run(const std::function<bool()>& should_stop);

private:
    class Listener;
    std::unique_ptr<Listener> listener_;
};

}  // namespace plotline::web
