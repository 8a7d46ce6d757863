// The real `plotline serve`, over loopback.
#include <fmt/core.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "common/base/files.hpp"
#include "host/web/http.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/process.hpp"

using namespace plotline;
using nlohmann::json;

namespace {

struct Site {
    explicit Site(const test::TemporaryFolder& home, std::vector<std::string> options = {})
        : server(home, [&] {
              options.insert(options.begin(), {"plotline", "serve", "--listen", "127.0.0.1:0"});
              return options;
          }()) {
        test::await("the server", [&] { return server.out().ends_with('\n'); });
        port = std::stoi(server.out().substr(server.out().rfind(':') + 1));
    }

    [[nodiscard]] Descriptor send(const std::string& bytes) const {
        Descriptor socket(::socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0));
        const sockaddr_in address{
            AF_INET, htons(static_cast<std::uint16_t>(port)), {htonl(INADDR_LOOPBACK)}};
        REQUIRE(::connect(socket.get(), reinterpret_cast<const sockaddr*>(&address),
                          sizeof address) == 0);
        REQUIRE(::write(socket.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
        return socket;
    }

    [[nodiscard]] web::Response exchange(const std::string& bytes) const {
        const Descriptor socket = send(bytes);
        std::string reply;
        std::array<char, 4096> block{};
        for (ssize_t count = 0; (count = ::read(socket.get(), block.data(), block.size())) > 0;) {
            reply.append(block.data(), count);
        }
        return {std::stoi(reply.substr(9, 3)), reply.substr(reply.find("\r\n\r\n") + 4)};
    }

    [[nodiscard]] web::Response call(const std::string& line, const std::string& body = "") const {
        return exchange(
            fmt::format("{} HTTP/1.0\r\nHost: localhost\r\nContent-Length: {}\r\n\r\n{}", line,
                        body.size(), body));
    }

    [[nodiscard]] int post(const std::string& route, const std::string& body = "") const {
        return call("POST /api/v1/" + route, body).status;
    }

    [[nodiscard]] json get(const std::string& route) const {
        return json::parse(call("GET /api/v1/" + route).body);
    }

    json await_phase(const std::string& phase) const {
        json plotter;
        test::await(phase, [&] { return (plotter = get("state")["plotter"])["phase"] == phase; });
        return plotter;
    }

    test::Process server;
    int port = 0;
};

const char* const two_pens = R"(<svg xmlns="http://www.w3.org/2000/svg" width="40mm" height="40mm"
    viewBox="0 0 40 40"><path d="M5 5H35" stroke="black"/><path d="M5 9H25" stroke="red"/></svg>)";

}  // namespace

TEST_CASE("requests cannot name files, or devices that are not offered") {
    const test::TemporaryFolder home;
    write_file(home / "mine.toml", "extends = 'grbl-z'");
    const Site site(home, {"--machine", "grbl-z"});
    CHECK(site.call("GET /").status == 200);
    CHECK(site.call("GET /../mine.toml").status == 404);
    CHECK(site.post("options", R"({"options": [{"name": "machine", "value": "mine.toml"}]})") ==
          400);
    CHECK(site.post("options", R"({"options": [{"name": "output", "value": "x"}]})") == 400);
    CHECK(site.post("connect", json{{"port", home / "mine.toml"}}.dump()) == 400);
    CHECK(site.post("discard", R"({"id": ".."})") == 422);
    CHECK(site.post("connect", "{") == 400);
    CHECK(site.post("start") == 409);
    CHECK(site.call("GET /api/v1/start").status == 404);
}

TEST_CASE("a foreign host, a foreign origin and a huge upload are refused at their heads") {
    const test::TemporaryFolder home;
    const Site site(home);
    const auto head = [&](const std::string& headers) {
        return site.exchange("POST /api/v1/drawing HTTP/1.1\r\n" + headers + "\r\n\r\n").status;
    };
    CHECK(head("Host: other.example\r\nContent-Length: 9") == 403);
    CHECK(head("Host: localhost\r\nOrigin: http://other.example\r\nContent-Length: 9") == 403);
    CHECK(head(fmt::format("Host: localhost\r\nContent-Length: {}", web::largest_upload + 1)) ==
          413);
    CHECK(Site(home, {"--token", "secret"}).post("stop") == 401);
}

TEST_CASE("a plot on a port goes on past stalled clients, and outlives its server") {
    const test::TemporaryFolder home;
    test::SimulatorProcess plotter(home, {"--machine", "plotline-uno", "--speed", "max"});
    const std::vector<std::string> options{"--machine", "plotline-uno", "--port", "port"};
    {
        Site site(home, options);
        const Descriptor stalled = site.send(
            "POST /api/v1/drawing HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9999\r\n\r\n<");
        REQUIRE(site.post("drawing?name=it%27s.svg", two_pens) == 200);
        CHECK(site.get("state")["drawing"]["command"] ==
              R"(plotline plot 'it'\''s.svg' --machine plotline-uno)");
        CHECK(site.get("preview")["strokes"].size() == 2);
        REQUIRE(site.post("connect", R"({"port": "port"})") == 200);
        site.await_phase("idle");
        REQUIRE(site.post("jog", R"({"x": 5, "y": 2})") == 200);
        CHECK(site.await_phase("idle")["position"] == json{5, 2});
        REQUIRE(site.post("start") == 200);
        CHECK_SAYS(site.await_phase("waiting")["message"].get<std::string>(), "red");
        CHECK(site.post("drawing", two_pens) == 409);
        CHECK(site.post("jog", R"({"x": 1})") == 409);
        site.server.signal(SIGTERM);
        CHECK(site.server.wait().status == 0);
    }
    const Site site(home, options);
    REQUIRE(site.post("connect", R"({"port": "port"})") == 200);
    site.await_phase("idle");
    REQUIRE(site.post("resume", site.get("choices")["unfinished"].at(0).dump()) == 200);
    CHECK(site.await_phase("idle")["message"] == "The plot is finished.");
    CHECK_SAYS(plotter.stop().out, "drew 50 mm with 2 lifts");
}
