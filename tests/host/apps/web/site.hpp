// A server on loopback, and a client for it.
#pragma once

#include <atomic>
#include <nlohmann/json.hpp>
#include <thread>

#include "host/apps/web/api.hpp"
#include "host/apps/web/server.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/process.hpp"

namespace plotline::test {

inline const char* const two_pens = R"(<svg xmlns="http://www.w3.org/2000/svg" width="40mm"
    height="40mm" viewBox="0 0 40 40"><path d="M5 5H35" stroke="black"/>
    <path d="M5 9H25" stroke="red"/></svg>)";

/// At this speed `two_pens` outlasts any test, so that a Stop never races its end.
inline const char* const crawling = "motion.draw_speed=0.1";

/// Reads until the server ends the connection. Throws if it has not after two minutes.
[[nodiscard]] web::Response reply_on(const Descriptor& socket);

struct Client {
    [[nodiscard]] Descriptor send(const std::string& bytes) const;
    [[nodiscard]] web::Response exchange(const std::string& bytes) const {
        return reply_on(send(bytes));
    }

    /// Sends a whole request, and leaves its reply to be read.
    [[nodiscard]] Descriptor begin(const std::string& line, const std::string& body = "") const;
    [[nodiscard]] web::Response call(const std::string& line, const std::string& body = "") const {
        return reply_on(begin(line, body));
    }
    [[nodiscard]] int post(const std::string& route, const std::string& body = "") const {
        return call("POST /api/v1/" + route, body).status;
    }
    [[nodiscard]] nlohmann::json get(const std::string& route) const;

    /// Gives the plotter's state.
    nlohmann::json await_phase(const std::string& phase) const;
    void await_preparing(const nlohmann::json& name) const;

    /// Opens `two_pens` as first.svg, and connects the simulator.
    void get_ready(double speed) const;

    int port = 0;
};

/// The real `plotline serve`.
struct Site : Client {
    explicit Site(const TemporaryFolder& home, std::vector<std::string> options = {});

    Process server;
};

/// The same in this process, where a test can hold up every preparation and download.
class HeldSite : public Client {
public:
    explicit HeldSite(std::vector<std::string> machine_changes = {});

    /// Routing waits from now on, until it is released or cancelled.
    void hold() { holding_ = true; }
    void release() { holding_ = false; }

    /// Waits until this many have been held up in all.
    void await_held(int count) const;

    TemporaryFolder home;

private:
    void wait_while_held();

    std::atomic<bool> holding_ = false;
    std::atomic<int> held_ = 0;
    web::Api api_;
    std::unique_ptr<web::Server> server_;
    std::jthread events_;
};

}  // namespace plotline::test
