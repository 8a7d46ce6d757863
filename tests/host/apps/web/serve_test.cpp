// The real `plotline serve`, over loopback.
#include <fmt/core.h>

#include <csignal>

#include "common/base/files.hpp"
#include "tests/host/apps/web/site.hpp"

using namespace plotline;
using nlohmann::json;
using test::Site;
using test::two_pens;

TEST_CASE("requests cannot name files, or devices that are not offered") {
    const test::TemporaryFolder home;
    write_file(home / "mine.toml", "extends = 'grbl-z'");
    const Site site(home, {"--machine", "grbl-z"});
    CHECK(site.call("GET /").status == 200);
    CHECK(site.call("GET /../mine.toml").status == 404);
    CHECK(site.post("options", R"({"options": [{"name": "machine", "value": "mine.toml"}]})") ==
          400);
    CHECK(site.post("options", R"({"options": [{"name": "font", "value": "mine.svg"}]})") == 400);
    CHECK(site.post("options", R"({"options": [{"name": "output", "value": "x"}]})") == 400);
    CHECK(site.post("connect", json{{"port", home / "mine.toml"}}.dump()) == 400);
    CHECK(site.post("discard", R"({"id": ".."})") == 422);
    CHECK(site.post("connect", "{") == 400);
    CHECK(site.post("start") == 409);
    CHECK(site.call("GET /api/v1/start").status == 404);
}

TEST_CASE("the server's font is used when the page asks for single lines") {
    const test::TemporaryFolder home;
    write_file(home / "hand.svg", "<svg><font><glyph unicode='a' d='M0 0V500'/></font></svg>");
    const Site site(home, {"--machine", "grbl-z", "--font", "hand.svg"});
    site.get_ready(1);
    const auto names_font = [&] {
        return site.get("state").dump().find("--font hand.svg") != std::string::npos;
    };
    CHECK(!names_font());
    CHECK(site.post("options", R"({"options": [{"name": "text", "value": "stroke"}]})") == 200);
    CHECK(names_font());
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

TEST_CASE("a waiting plot lowers its pen on request, and lifts it before it goes on") {
    const test::TemporaryFolder home;
    test::SimulatorProcess plotter(home, {"--machine", "plotline-uno", "--speed", "max"});
    Site site(home, {"--machine", "plotline-uno", "--port", "port"});
    REQUIRE(site.post("drawing", two_pens) == 200);
    REQUIRE(site.post("options", R"({"options": [{"name": "speed", "value": "30"}]})") == 200);
    CHECK(site.get("state")["drawing"]["command"] ==
          "plotline plot drawing --machine plotline-uno --speed 30");
    REQUIRE(site.post("connect", R"({"port": "port"})") == 200);
    site.await_phase("idle");
    REQUIRE(site.post("start") == 200);
    site.await_phase("waiting");
    REQUIRE(site.post("pen", R"({"down": true})") == 200);
    REQUIRE(site.post("continue") == 200);
    site.await_phase("idle");
    CHECK_SAYS(plotter.stop().out, "drew 50 mm with 3 lifts");
}

TEST_CASE("back_mm is drawn again when the plot's server was killed") {
    const test::TemporaryFolder home;
    test::SimulatorProcess plotter(home, {"--machine", "plotline-uno", "--speed", "3"});
    const std::vector<std::string> options{"--machine", "plotline-uno", "--port",
                                           "port",      "--set",        "motion.draw_speed=10"};
    const auto connect = [](const Site& site) {
        REQUIRE(site.post("connect", R"({"port": "port"})") == 200);
        site.await_phase("idle");
    };
    {
        Site site(home, options);
        REQUIRE(site.post("drawing", two_pens) == 200);
        connect(site);
        REQUIRE(site.post("start") == 200);
        // The pen change holds the plot, however late the kill comes.
        test::await("ink", [&] {
            json progress = site.get("state")["plotter"]["progress"];
            return progress["along_mm"] > 10 || progress["stroke"] > 0;
        });
        site.server.signal(SIGKILL);
        site.server.wait();
    }
    const Site site(home, options);
    connect(site);
    const json id = site.get("choices")["unfinished"].at(0)["id"];
    REQUIRE(site.post("resume", json{{"id", id}, {"back_mm", 6}}.dump()) == 200);
    test::await("the end", [&] {
        const json phase = site.get("state")["plotter"]["phase"];
        if (phase == "waiting") static_cast<void>(site.post("continue"));
        return phase == "idle" || phase == "disconnected";
    });
    CHECK(site.get("state")["plotter"]["message"] == "The plot is finished.");
    const std::string report = plotter.stop().out;
    CHECK(std::stod(report.substr(report.find("drew ") + 5)) == doctest::Approx(56).epsilon(0.005));
}

TEST_CASE("only an upload may have a large body, and any other is refused before it is read") {
    const test::TemporaryFolder home;
    const Site site(home);
    const Site guarded(home, {"--token", "secret"});
    const auto head = [](const Site& to, const std::string& line, std::size_t size) {
        return to
            .exchange(fmt::format("{} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {}\r\n\r\n",
                                  line, size))
            .status;
    };
    for (const char* line :
         {"POST /", "GET /", "POST /elsewhere", "POST /drawing", "PUT /api/v1/drawing",
          "GET /api/v1/drawing", "POST /api/v1/options", "POST /api/v2/drawing"}) {
        CAPTURE(line);
        CHECK(head(site, line, web::largest_request + 1) == 413);
    }
    CHECK(head(guarded, "POST /", web::largest_upload) == 413);
    CHECK(head(guarded, "POST /api/v1/drawing", web::largest_upload + 1) == 401);
    CHECK(site.exchange("POST / HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: "
                        "chunked\r\n\r\n100000\r\nx")
              .status == 413);
    CHECK(site.post("drawing", two_pens + std::string(web::largest_request, ' ')) == 200);
}

TEST_CASE("a switch with a false value is off, in the plot, the state and the command") {
    const test::TemporaryFolder home;
    const Site site(home);
    REQUIRE(site.post("drawing?name=a.svg", two_pens) == 200);
    const auto fit = [&](const json& value) {
        const json option{{"name", "fit"}, {"value", value}};
        return site.post("options", json{{"options", json::array({option})}}.dump());
    };
    for (const auto& [value, on] :
         {std::pair<json, bool>{"true", true}, {"false", false}, {true, true}, {false, false}}) {
        REQUIRE(fit(value) == 200);
        const json drawing = site.get("state")["drawing"];
        CHECK(site.get("preview")["summary"]["size_mm"][0] == (on ? 40 : 30));
        CHECK(drawing["options"].size() == (on ? 1 : 0));
        CHECK(drawing["command"] == std::string("plotline simulate a.svg") + (on ? " --fit" : ""));
    }
    CHECK(fit("perhaps") == 400);
}

TEST_CASE("a position that a push by hand has spoilt is told, and can be mended, before a plot") {
    const test::TemporaryFolder home;
    test::SimulatorProcess plotter(home, {"--speed", "max"});
    REQUIRE(test::run(home, {"plotline", "jog", "30", "40", "--machine", "plotline-uno", "--port",
                             "port"})
                .status == 0);
    const Site site(home, {"--machine", "plotline-uno", "--port", "port"});
    REQUIRE(site.post("drawing", two_pens) == 200);
    REQUIRE(site.post("connect", R"({"port": "port"})") == 200);
    CHECK_SAYS(site.await_phase("idle")["origin_warning"].dump(), "50 mm from the origin");
    for (const char* route : {"start", "frame"}) {
        REQUIRE(site.post(route, R"({"check_origin": true})") == 200);
        CHECK_SAYS(site.await_phase("idle")["problem"].dump(), "nothing has moved");
    }
    REQUIRE(site.post("home", R"({"here": true})") == 200);
    CHECK(site.await_phase("idle")["origin_warning"].is_null());
    CHECK_SAYS(plotter.stop().out, "drew 0 mm with 0 lifts, travelled 50 mm");
}
