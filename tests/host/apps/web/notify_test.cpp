// The command in config.toml hears of a plot from the page as of any other.
#include <filesystem>

#include "common/base/files.hpp"
#include "tests/host/apps/web/site.hpp"

using namespace plotline;

TEST_CASE("a plot from the page runs the user's command when it waits and when it stops") {
    const test::TemporaryFolder home;
    std::filesystem::create_directories(home / "config/plotline");
    write_file(home / "config/plotline/config.toml", R"(notify.command = ["touch", "{event}"])");
    const test::Site site(home, {"--machine", "grbl-z"});
    site.get_ready(1000);
    REQUIRE(site.post("start") == 200);
    test::await("the message", [&] { return std::filesystem::exists(home / "waiting"); });
    REQUIRE(site.post("stop") == 200);
    site.await_phase("idle");
    CHECK(std::filesystem::exists(home / "stopped"));
}
