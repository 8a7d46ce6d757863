#include "common/platform/process.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <system_error>
#include <thread>

#include "common/base/cancellation.hpp"
#include "common/base/log.hpp"
#include "common/base/text.hpp"
#include "common/platform/child.hpp"

namespace plotline::platform {
namespace {

using End = RunResult::End;

#ifdef _WIN32
constexpr char path_separator = ';';
constexpr std::string_view program_endings = ".exe .com .bat .cmd";
#else
constexpr char path_separator = ':';
constexpr std::string_view program_endings;
#endif

bool is_program(const std::filesystem::path& path) {
    using std::filesystem::perms;
    std::error_code ignored;
    const auto status = std::filesystem::status(path, ignored);
    constexpr perms executable = perms::owner_exec | perms::group_exec | perms::others_exec;
    return std::filesystem::is_regular_file(status) &&
           (program_endings.empty() ? (status.permissions() & executable) != perms::none
                                    : path.has_extension());
}

std::optional<std::string> program_at(const std::filesystem::path& stem) {
    std::vector<std::string_view> endings = split(program_endings, ' ');
    endings.insert(endings.begin(), "");
    for (const std::string_view ending : endings) {
        std::filesystem::path path = stem;
        path += ending;
        if (is_program(path)) return std::filesystem::absolute(path).make_preferred().string();
    }
    return std::nullopt;
}

/// Calls `use` with the started program, or says why there is none.
template <typename Use>
RunResult with_child(const Command& command, bool keeps_output, Use use) {
    if (command.words.empty()) return {End::missing};
    try {
        Streams streams;
        if (!command.input.empty()) streams.input = scratch_file(command.input);
        if (keeps_output) {
            streams.output = scratch_file();
            streams.errors = scratch_file();
        }
        log_debug("starting {}", printable(join(command.words, " ")));
        Child child(command, streams);
        return use(child, streams);
    } catch (const std::system_error& error) {
        const bool missing = error.code() == std::errc::no_such_file_or_directory &&
                             !find_program(command.words.front());
        return {.end = missing ? End::missing : End::not_started, .errors = error.what()};
    }
}

RunResult wait_for(Child& child, const Streams& streams, const RunLimits& limits) {
    using namespace std::chrono_literals;
    const auto started = std::chrono::steady_clock::now();
    while (true) {
        std::optional<RunResult> result = child.poll();
        if (size_of(streams.output) + size_of(streams.errors) > limits.output_bytes) {
            return {End::too_much_output};
        }
        const Time taken = std::chrono::steady_clock::now() - started;
        if (!result && taken >= limits.time) result = RunResult{End::out_of_time};
        if (result) {
            result->output = contents_of(streams.output);
            result->errors = contents_of(streams.errors);
            return std::move(*result);
        }
        cancellation_point();
        std::this_thread::sleep_for(std::clamp<Time>(taken / 20, 1ms, 20ms));
    }
}

}  // namespace

std::string RunResult::failure() const {
    constexpr std::size_t longest_quote = 200;
    const std::string_view said = trim(errors);
    const std::string_view last_line = said.substr(said.rfind('\n') + 1, longest_quote);
    const std::string reason = said.empty() ? "" : ": " + printable(last_line);
    switch (end) {
        case End::exited: return fmt::format("ended with status {}{}", status, reason);
        case End::crashed: return "crashed or was killed" + reason;
        case End::missing: return "was not found";
        case End::not_started: return "could not be started" + reason;
        case End::out_of_time: return "took too long, and was stopped";
        case End::too_much_output: return "printed too much, and was stopped";
    }
    return {};
}

RunResult run(const Command& command, const RunLimits& limits) {
    return with_child(command, true, [&](Child& child, const Streams& streams) {
        return wait_for(child, streams, limits);
    });
}

RunResult start(const Command& command) {
    return with_child(command, false, [](Child& child, const Streams&) {
        child.let_go();
        return RunResult{};
    });
}

std::optional<std::string> find_program(const std::string& name,
                                        const std::vector<std::string>& other_folders) {
    if (std::filesystem::path(name).has_parent_path()) return program_at(name);
    const char* variable = std::getenv("PATH");
    std::vector<std::string_view> folders =
        split(variable != nullptr ? variable : "", path_separator);
    folders.insert(folders.end(), other_folders.begin(), other_folders.end());
    for (const std::string_view folder : folders) {
        if (folder.empty()) continue;
        if (auto found = program_at(std::filesystem::path(folder) / name)) return found;
    }
    return std::nullopt;
}

}  // namespace plotline::platform
