#include "common/platform/process.hpp"

#include <doctest/doctest.h>

#include <filesystem>
#include <thread>

#include "common/base/cancellation.hpp"
#include "common/base/error.hpp"
#include "common/base/files.hpp"
#include "tests/support/places.hpp"

namespace plotline::platform {
namespace {

using namespace std::chrono_literals;
using End = RunResult::End;

std::string tests_folder() {
    return std::filesystem::path(own_program()).parent_path().string();
}

std::string probe() {
    return find_program("probe", {tests_folder()}).value();
}

bool appears(const std::string& path) {
    for (int i = 0; i < 6000 && !std::filesystem::exists(path); ++i) {
        std::this_thread::sleep_for(10ms);
    }
    return std::filesystem::exists(path);
}

Command waiting_in(const test::TemporaryFolder& folder) {
    return {{probe(), "await", folder / "started", folder / "go", folder / "done"}};
}

TEST_CASE("arguments reach a program as they are") {
    Command command{{probe(), "arguments"}};
    std::string expected;
    for (const std::string word : {"two words", "", "$HOME %PATH%", "a;b|c&d>e", "\"quoted\"",
                                   "C:\\a folder\\", "\\\\\"", "it's", "größe 図"}) {
        command.words.push_back(word);
        expected += '[' + word + ']';
    }
    const RunResult result = run(command);
    CHECK(result.succeeded());
    CHECK(result.output == expected);
}

TEST_CASE("a program gets our variables, and its own over them") {
    CHECK(run({{probe(), "variable", "PEN"}, {{"PEN", "a = \"b\""}}}).output == "a = \"b\"");
    CHECK(run({{probe(), "variable", "PATH"}, {{"PEN", "red"}}}).output != "unset");
    CHECK(run({{probe(), "variable", "PATH"}, {{"PATH", "other"}}}).output == "other");
}

TEST_CASE("input and output may be binary, and larger than a pipe") {
    std::string bytes(300'000, '\0');
    for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] = static_cast<char>(i % 251);
    CHECK((run({.words = {probe(), "copy"}, .input = bytes}).output == bytes));
    CHECK(run({{probe(), "arguments"}, {}, bytes}).succeeded());
    CHECK(run({{probe(), "copy"}}).output.empty());
}

TEST_CASE("a failure is told with the program's last words") {
    const RunResult result = run({{probe()}});
    CHECK_FALSE(result.succeeded());
    CHECK(result.failure() == "ended with status 3: no such task");
}

TEST_CASE("a program that is not there is told from one that cannot start") {
    CHECK(run({{"plotline-no-such-program"}}).end == End::missing);
    CHECK(start({{"plotline-no-such-program"}}).end == End::missing);
    CHECK_FALSE(find_program("plotline-no-such-program", {tests_folder()}));
    const test::TemporaryFolder folder;
    write_file(folder / "notes.txt", "not a program");
    CHECK(run({{folder / "notes.txt"}}).end == End::not_started);
}

TEST_CASE("a program is stopped at a limit") {
    const test::TemporaryFolder folder;
    CHECK(run(waiting_in(folder), {.time = 50ms}).end == End::out_of_time);
    CHECK_FALSE(std::filesystem::exists(folder / "done"));
    CHECK(run({{probe(), "flood"}}, {.output_bytes = 10'000}).end == End::too_much_output);
}

TEST_CASE("cancelling ends the wait") {
    const test::TemporaryFolder folder;
    std::stop_source stop;
    const std::jthread user([&] {
        if (appears(folder / "started")) stop.request_stop();
    });
    const CancellationScope scope(stop.get_token());
    CHECK_THROWS_AS(static_cast<void>(run(waiting_in(folder))), Interrupted);
    CHECK_FALSE(std::filesystem::exists(folder / "done"));
}

TEST_CASE("a program that is only started goes on by itself") {
    const test::TemporaryFolder folder;
    REQUIRE(start(waiting_in(folder)).succeeded());
    CHECK(appears(folder / "started"));
    CHECK_FALSE(std::filesystem::exists(folder / "done"));
    write_file(folder / "go", "");
    CHECK(appears(folder / "done"));
}

}  // namespace
}  // namespace plotline::platform
