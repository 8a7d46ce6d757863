#include "common/platform/process_posix.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <system_error>
#include <thread>
#include <utility>

#ifdef __APPLE__
#include <mach-o/dyld.h>
extern "C" char** environ;
#endif

namespace plotline::platform {
namespace {

/// For kill_children, which can take no lock. A free place holds 0.
std::array<std::atomic<pid_t>, 32> living_children;

void replace_living_child(pid_t old, pid_t with) {
    for (std::atomic<pid_t>& place : living_children) {
        if (pid_t expected = old; place.compare_exchange_strong(expected, with)) return;
    }
}

[[noreturn]] void throw_errno(const std::string& doing) {
    throw std::system_error(errno, std::generic_category(), doing);
}

std::vector<std::string> environment_with(const std::map<std::string, std::string>& variables) {
    std::vector<std::string> entries;
    for (char** entry = environ; *entry != nullptr; ++entry) {
        const std::string text = *entry;
        if (!variables.contains(text.substr(0, text.find('=')))) entries.push_back(text);
    }
    for (const auto& [name, value] : variables) entries.emplace_back(name + '=').append(value);
    return entries;
}

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
    std::vector<char*> pointers;
    pointers.reserve(texts.size() + 1);
    for (std::string& text : texts) pointers.push_back(text.data());
    pointers.push_back(nullptr);
    return pointers;
}

}  // namespace

pid_t spawn(const Command& command, const Streams& streams) {
    std::vector<std::string> words = command.words;
    std::vector<std::string> environment = environment_with(command.variables);

    posix_spawn_file_actions_t files;
    ::posix_spawn_file_actions_init(&files);
    const auto connect = [&](const Descriptor& ours, int theirs) {
        if (ours) {
            ::posix_spawn_file_actions_adddup2(&files, ours.get(), theirs);
        } else {
            ::posix_spawn_file_actions_addopen(&files, theirs, "/dev/null", O_RDWR, 0);
        }
    };
    connect(streams.input, STDIN_FILENO);
    connect(streams.output, STDOUT_FILENO);
    connect(streams.errors, STDERR_FILENO);

    posix_spawnattr_t attributes;
    ::posix_spawnattr_init(&attributes);
    // The signals that we ignore would stay ignored.
    sigset_t ignored;
    sigemptyset(&ignored);
    sigaddset(&ignored, SIGPIPE);
    sigaddset(&ignored, SIGXFSZ);
    ::posix_spawnattr_setsigdefault(&attributes, &ignored);
    constexpr short flags = POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF;
#ifdef __APPLE__
    ::posix_spawnattr_setflags(&attributes, flags | POSIX_SPAWN_CLOEXEC_DEFAULT);
#else
    ::posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
    ::posix_spawnattr_setflags(&attributes, flags);
#endif
    pid_t id = 0;
    const int failure = ::posix_spawnp(&id, words.front().c_str(), &files, &attributes,
                                       pointers_to(words).data(), pointers_to(environment).data());
    ::posix_spawnattr_destroy(&attributes);
    ::posix_spawn_file_actions_destroy(&files);
    errno = failure;
    return failure == 0 ? id : 0;
}

void kill_children() {
    for (const std::atomic<pid_t>& place : living_children) {
        if (const pid_t id = place) ::kill(-id, SIGKILL);
    }
}

Descriptor scratch_file(std::string_view bytes) {
    std::string name = (std::filesystem::temp_directory_path() / "plotline-XXXXXX").string();
    Descriptor file(::mkstemp(name.data()));
    if (!file) throw_errno("cannot write " + name);
    ::unlink(name.c_str());
    for (std::size_t done = 0; done < bytes.size();) {
        const ssize_t count = ::pwrite(file.get(), bytes.data() + done, bytes.size() - done,
                                       static_cast<off_t>(done));
        if (count < 0) throw_errno("cannot write " + name);
        done += count;
    }
    return file;
}

std::uint64_t size_of(const Descriptor& file) {
    struct stat status {};
    if (::fstat(file.get(), &status) != 0) throw_errno("cannot read its output");
    return status.st_size;
}

std::string contents_of(const Descriptor& file) {
    std::string bytes(static_cast<std::size_t>(size_of(file)), '\0');
    for (std::size_t done = 0; done < bytes.size();) {
        const ssize_t count =
            ::pread(file.get(), bytes.data() + done, bytes.size() - done, static_cast<off_t>(done));
        if (count < 0) throw_errno("cannot read its output");
        if (count == 0) bytes.resize(done);
        done += count;
    }
    return bytes;
}

Child::Child(const Command& command, const Streams& streams) : process_(spawn(command, streams)) {
    if (process_ == 0) throw std::system_error(errno, std::generic_category());
    replace_living_child(0, static_cast<pid_t>(process_));
}

Child::~Child() {
    const auto id = static_cast<pid_t>(process_);
    if (id == 0) return;
    ::kill(-id, SIGKILL);
    replace_living_child(id, 0);
    ::waitpid(id, nullptr, 0);
}

std::optional<RunResult> Child::poll() {
    int status = 0;
    if (::waitpid(static_cast<pid_t>(process_), &status, WNOHANG) == 0) return std::nullopt;
    replace_living_child(static_cast<pid_t>(std::exchange(process_, 0)), 0);
    return WIFSIGNALED(status) ? RunResult{RunResult::End::crashed, WTERMSIG(status)}
                               : RunResult{RunResult::End::exited, WEXITSTATUS(status)};
}

void Child::let_go() {
    const auto id = static_cast<pid_t>(std::exchange(process_, 0));
    replace_living_child(id, 0);
    // Unless somebody waits for it, it ends as a zombie.
    std::thread([id] { ::waitpid(id, nullptr, 0); }).detach();
}

std::string own_program() {
#ifdef __APPLE__
    std::array<char, PATH_MAX> path{};
    auto size = static_cast<std::uint32_t>(path.size());
    ::_NSGetExecutablePath(path.data(), &size);
    return std::filesystem::absolute(path.data()).lexically_normal().string();
#else
    return std::filesystem::read_symlink("/proc/self/exe").string();
#endif
}

}  // namespace plotline::platform
