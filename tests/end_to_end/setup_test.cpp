// `plotline setup`, with the real plotline-sim on a pseudo-terminal.
#include "common/base/files.hpp"
#include "tests/end_to_end/user.hpp"

namespace plotline::test {

TEST_CASE("after setup, a machine needs no naming, and the arrow keys set its pen") {
    const User user;
    CHECK_SAYS(user.run("pen up").err, "plotline setup");
    CHECK(user.run("setup --name mine --yes").status == 2);
    auto plotter = user.plug_in("--machine axidraw-v3");
    const Result saved = user.run("setup --port port --name mine --yes");
    REQUIRE_MESSAGE(saved.status == 0, saved.err);

    Process setup = user.start("setup pen", Process::Input::terminal);
    auto answer = [&, seen = std::size_t{0}](const std::string& words, const char* keys) mutable {
        await(words, [&] {
            return setup.err().find(words, seen) != std::string::npos || !setup.running();
        });
        REQUIRE_MESSAGE(setup.running(), setup.err());
        seen = setup.err().find(words, seen) + 1;
        setup.type(keys);
    };
    answer("[Enter when ready]", "\r");
    answer("clamp a pen", "\r");
    answer("[60 %]", "35\r");
    answer("[35 %]", "\x1b[B\x1b[B");
    answer("[33 %]", "\r");
    answer("slip of paper", "\x1b[5~");
    answer("[38 %]", "\r");
    answer("[60 %]", "\x1bOA\r");
    const Result result = setup.wait();
    REQUIRE_MESSAGE(result.status == 0, result.err);
    const std::string profile = read_file(user.home / "config/plotline/machines/mine.toml", 9999);
    CHECK_SAYS(profile, "up = 61\ndown = 33\nclear = 39");
    CHECK(user.run("pen up").status == 0);
}

}  // namespace plotline::test
