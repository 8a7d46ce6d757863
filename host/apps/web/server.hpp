// An HTTP server. One thread serves the sockets and takes every decision, and slow work is
// deferred to others, so neither a slow client nor slow work holds up a Stop.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "host/apps/web/guard.hpp"

namespace plotline::web {

class Server {
public:
    /// Given each head that the guard lets pass. What it or its work throws becomes a refusal.
    using Handler = std::function<Admission(const Request&)>;

    /// Listens on "HOST:PORT". Off loopback, it makes up a token unless it is given one.
    /// Throws UsageError or InputError.
    Server(const std::string& address, std::string token, Handler handler);
    ~Server();

    /// What to open in a browser, with the token.
    [[nodiscard]] std::string url() const;

    /// Makes this thread the events lane, until `should_stop`, which is asked often, says so.
    void run(const std::function<bool()>& should_stop);

private:
    class Listener;
    std::unique_ptr<Listener> listener_;
};

}  // namespace plotline::web
