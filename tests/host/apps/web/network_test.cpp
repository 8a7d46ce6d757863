// The page reaches a network address only if the server's owner has named it.
#include <filesystem>

#include "common/base/files.hpp"
#include "tests/host/apps/web/site.hpp"
#include "tests/support/network.hpp"

using namespace plotline;

TEST_CASE("the page connects to the address in --port or config.toml, and to no other") {
    const test::TemporaryFolder home;
    test::SimulatorProcess plotter(home, {"--listen", "127.0.0.1:0"});
    const std::string address = test::address_of(plotter);
    const test::LoopbackPort other;
    other.listen();
    std::vector<std::string> options{"--machine", "plotline-uno"};
    SUBCASE("--port") {
        options.insert(options.end(), {"--port", address});
    }
    SUBCASE("config.toml") {
        std::filesystem::create_directories(home / "config/plotline");
        write_file(home / "config/plotline/config.toml", "port = '" + address + "'");
    }
    const test::Site site(home, options);
    const nlohmann::json as_option{{"name", "port"}, {"value", other.address()}};
    CHECK(site.post("options", R"({"options": [)" + as_option.dump() + "]}") == 400);
    CHECK(site.post("connect", nlohmann::json{{"port", other.address()}}.dump()) == 400);
    REQUIRE(site.post("connect", nlohmann::json{{"port", address}}.dump()) == 200);
    CHECK(site.await_phase("idle")["port"] == address);
    CHECK_FALSE(other.has_caller());
}

TEST_CASE("the address in a journal is neither offered to the page nor used when it resumes") {
    const test::TemporaryFolder home;
    write_file(home / "two-pens.svg", test::two_pens);
    test::SimulatorProcess earlier(home, {"--listen", "127.0.0.1:0", "--speed", "max"});
    const std::string address = test::address_of(earlier);
    REQUIRE(test::run(home, {"plotline", "plot", "two-pens.svg", "--machine", "plotline-uno",
                             "--port", address, "--yes"})
                .status == 130);

    test::SimulatorProcess present(home, {"--speed", "max"});
    const test::Site site(home, {"--machine", "plotline-uno", "--port", "port"});
    const nlohmann::json choices = site.get("choices");
    CHECK(choices["ports"].dump().find("tcp:") == std::string::npos);
    CHECK(site.post("connect", nlohmann::json{{"port", address}}.dump()) == 400);
    const std::string unfinished = choices["unfinished"].at(0).dump();
    CHECK(site.post("resume", unfinished) == 409);
    REQUIRE(site.post("connect", R"({"port": "port"})") == 200);
    site.await_phase("idle");
    REQUIRE(site.post("resume", unfinished) == 200);
    CHECK(site.await_phase("idle")["message"] == "The plot is finished.");
    CHECK_SAYS(earlier.stop().out, "drew 30 mm with 1 lift");
    CHECK_SAYS(present.stop().out, "drew 20 mm with 1 lift");
}
