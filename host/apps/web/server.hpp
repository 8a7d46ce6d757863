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

    virtual ~Server() = default;

    /// What to open in a browser, with the token.
    [[nodiscard]] virtual std::string url() const = 0;

    /// Makes this thread the event thread, until `should_stop`, which is asked often, says so.
    virtual void run(const std::function<bool()>& should_stop) = 0;
};

/// On "HOST:PORT". Off loopback, it makes up a token unless it is given one.
/// Throws UsageError or InputError.
[[nodiscard]] std::unique_ptr<Server> listen(const std::string& address, std::string token,
                                             Server::Handler handler);

}  // namespace plotline::web
