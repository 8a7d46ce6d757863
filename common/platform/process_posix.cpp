#include "common/platform/process_posix.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "common/base/log.hpp"
#include "common/platform/descriptor.hpp"

#ifdef __APPLE__
extern "C" char** environ;
#endif

namespace plotline::platform {

pid_t spawn(std::vector<std::string> command, int input, int output) {
    std::vector<char*> words;
    words.reserve(command.size() + 1);
    for (std::string& word : command) words.push_back(word.data());
    words.push_back(nullptr);

    posix_spawn_file_actions_t files;
    ::posix_spawn_file_actions_init(&files);
    const auto connect = [&](int ours, int theirs) {
        if (ours >= 0) {
            ::posix_spawn_file_actions_adddup2(&files, ours, theirs);
        } else {
            ::posix_spawn_file_actions_addopen(&files, theirs, "/dev/null", O_RDWR, 0);
        }
    };
    connect(input, STDIN_FILENO);
    connect(output, STDOUT_FILENO);
    connect(-1, STDERR_FILENO);
    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
#ifdef __APPLE__
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_CLOEXEC_DEFAULT);
#else
    ::posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);
#endif
    pid_t id = 0;
    const bool started =
        ::posix_spawnp(&id, words[0], &files, &attributes, words.data(), environ) == 0;
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&files);
    log_debug("{} {}", command[0], started ? "is started" : "is not there");
    return started ? id : 0;
}

std::string output_of(std::vector<std::string> command) {
    std::array<int, 2> ends{};
    if (::pipe(ends.data()) != 0) return {};
    const Descriptor reader(ends[0]);
    const pid_t id = spawn(std::move(command), -1, Descriptor(ends[1]).get());
    if (id == 0) return {};
    std::string output;
    std::array<char, 4096> block{};
    while (const ssize_t count = ::read(reader.get(), block.data(), block.size())) {
        if (count < 0 && errno != EINTR) break;
        if (count > 0) output.append(block.data(), count);
    }
    ::waitpid(id, nullptr, 0);
    return output;
}

}  // namespace plotline::platform
