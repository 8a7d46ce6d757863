// `plotline open`, and the server that ends by itself.
#include <csignal>
#include <filesystem>

#include "common/base/files.hpp"
#include "common/platform/files.hpp"
#include "tests/host/apps/web/site.hpp"

namespace plotline::test {
namespace {

Result open_drawing(const TemporaryFolder& home, const std::string& name) {
    write_file(home / name, two_pens);
    return run(home, {"plotline", "open", name, "--no-browser", "--json", "--quit-after", "0.05"});
}

TEST_CASE("open gives a drawing to the page that is running, but not during a plot") {
    const TemporaryFolder home;
    const Site site(home, {"--machine", "grbl-z", "--set", crawling});
    site.get_ready(1);
    const Result opened = open_drawing(home, "a & é.svg");
    CHECK(nlohmann::json::parse(opened.out)["started"] == false);
    await("the drawing", [&] { return site.get("state")["drawing"]["name"] == "a & é.svg"; });

    REQUIRE(site.post("start") == 200);
    site.await_phase("plotting");
    const Result refused = open_drawing(home, "next.svg");
    CHECK(refused.status != 0);
    CHECK_SAYS(refused.err + refused.out, "a plot is running");
}

TEST_CASE("open starts a private server in place of one that was killed, which ends unused") {
    const TemporaryFolder home;
    Site killed(home);
    killed.server.signal(SIGKILL);
    killed.server.wait();
    const auto opened = nlohmann::json::parse(open_drawing(home, "a.svg").out);
    CHECK(opened["started"] == true);
    CHECK_SAYS(opened["url"].get<std::string>(), "#token=");
    const std::string announcement = home / "state/plotline/page";
    using std::filesystem::perms;
    CHECK(std::filesystem::status(announcement).permissions() ==
          (perms::owner_read | perms::owner_write));
    await("the server's end", [&] { return platform::is_unlocked(announcement); });
}

TEST_CASE("a server does not end by itself while it plots") {
    const TemporaryFolder home;
    Site site(home, {"--machine", "grbl-z", "--set", crawling, "--quit-after", "0.03"});
    site.get_ready(1);
    REQUIRE(site.post("start") == 200);
    std::this_thread::sleep_for(std::chrono::milliseconds(2500));
    CHECK(site.get("state")["plotter"]["phase"] == "plotting");
    REQUIRE(site.post("stop") == 200);
    CHECK(site.server.wait().status == 0);
}

}  // namespace
}  // namespace plotline::test
