#include "tests/support/process.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <thread>

#include "common/base/files.hpp"

namespace plotline::test {
namespace {

constexpr std::size_t longest_output = 1 << 28;

void redirect(int stream, const char* path, int flags) {
    const Descriptor file(::open(path, flags));
    ::dup2(file.get(), stream);
}

std::vector<std::string> simulator_command(const std::vector<std::string>& options) {
    std::vector<std::string> command{"plotline-sim"};
    if (std::ranges::count(options, "--listen") == 0) {
        command.insert(command.end(), {"--link", "port"});
    }
    command.insert(command.end(), options.begin(), options.end());
    return command;
}

}  // namespace

Process::Process(const TemporaryFolder& home, std::vector<std::string> command, Input input) {
    if (command[0].find('/') == std::string::npos) command[0] = product_path(command[0]);
    std::vector<char*> arguments;
    arguments.reserve(command.size() + 1);
    for (std::string& word : command) arguments.push_back(word.data());
    arguments.push_back(nullptr);

    std::array<std::string, 3> streams{"/dev/null", streams_ / "out", streams_ / "err"};
    write_file(streams[1], "");
    write_file(streams[2], "");
    if (input == Input::terminal) {
        terminal_ = Descriptor(::posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
        ::grantpt(terminal_.get());
        ::unlockpt(terminal_.get());
        streams.fill(::ptsname(terminal_.get()));
    }
    id_ = ::fork();
    if (id_ != 0) return;
#ifdef __linux__
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    ::setsid();
    for (int stream = 0; stream < 3; ++stream) redirect(stream, streams[stream].c_str(), O_RDWR);
#ifdef __APPLE__
    if (input == Input::terminal) ::ioctl(STDIN_FILENO, TIOCSCTTY, 0);
#endif
    ::setenv("XDG_CONFIG_HOME", (home / "config").c_str(), 1);
    ::setenv("XDG_STATE_HOME", (home / "state").c_str(), 1);
    if (::chdir(home.path().c_str()) == 0) ::execv(arguments[0], arguments.data());
    ::_exit(127);
}

Process::~Process() {
    if (!running()) return;
    signal(SIGKILL);
    ::waitpid(id_, nullptr, 0);
}

void Process::signal(int number) const {
    if (id_ > 0) ::kill(id_, number);
}

void Process::type(std::string_view keys) const {
    if (::write(terminal_.get(), keys.data(), keys.size()) < 0) {
        throw std::runtime_error("the process has no terminal");
    }
}

std::string Process::out() const {
    return read_file(streams_ / "out", longest_output);
}

std::string Process::err() {
    if (!terminal_) return read_file(streams_ / "err", longest_output);
    std::array<char, 4096> block{};
    for (ssize_t count = 0; (count = ::read(terminal_.get(), block.data(), block.size())) > 0;) {
        shown_.append(block.data(), count);
    }
    return shown_;
}

bool Process::running() {
    if (terminal_) static_cast<void>(err());  // A terminal that nobody reads blocks its writer.
    int status = 0;
    if (id_ > 0 && ::waitpid(id_, &status, WNOHANG) == id_) {
        status_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
        id_ = -1;
    }
    return id_ > 0;
}

bool Process::suspended() const {
    siginfo_t change{};
    return ::waitid(P_PID, id_, &change, WSTOPPED | WNOHANG | WNOWAIT) == 0 && change.si_pid != 0;
}

Result Process::wait() {
    await("the process to end", [&] { return !running(); });
    return {status_, out(), err()};
}

Result run(const TemporaryFolder& home, std::vector<std::string> command) {
    return Process(home, std::move(command)).wait();
}

void await(const std::string& what, const std::function<bool()>& condition) {
    using namespace std::chrono_literals;
    const auto deadline = std::chrono::steady_clock::now() + 2min;
    while (!condition()) {
        if (std::chrono::steady_clock::now() > deadline) {
            throw std::runtime_error("gave up waiting for " + what);
        }
        std::this_thread::sleep_for(3ms);
    }
}

SimulatorProcess::SimulatorProcess(const TemporaryFolder& home,
                                   const std::vector<std::string>& options)
    : Process(home, simulator_command(options)) {
    await("the simulator's port", [&] { return err().ends_with('\n') || !running(); });
    if (err().find("is waiting on") == std::string::npos) throw std::runtime_error(err());
}

Result SimulatorProcess::stop() {
    signal(SIGTERM);
    return wait();
}

}  // namespace plotline::test
