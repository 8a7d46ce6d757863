// Runs the built programs as a user would.
#pragma once

#include <sys/types.h>

#include <functional>
#include <string>
#include <vector>

#include "common/platform/descriptor.hpp"
#include "tests/support/places.hpp"

namespace plotline::test {

struct Result {
    int status = 0;  ///< 128 plus the signal, if one ended it.
    std::string out;
    std::string err;
};

/// A running program. Its working folder is `home`, which also holds its config and state.
class Process {
public:
    enum class Input { none, terminal };

    /// A first word without a slash is one of our programs. With a terminal, all three of its
    /// standard streams are that terminal, and what it shows there counts as `err`.
    Process(const TemporaryFolder& home, std::vector<std::string> command,
            Input input = Input::none);
    ~Process();
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;

    void signal(int number) const;
    void type(std::string_view keys) const;

    /// All that it has written so far.
    [[nodiscard]] std::string out() const;
    [[nodiscard]] std::string err();

    [[nodiscard]] bool running();
    [[nodiscard]] bool suspended() const;
    Result wait();

private:
    TemporaryFolder streams_;
    Descriptor terminal_;
    std::string shown_;
    pid_t id_ = -1;
    int status_ = 0;
};

Result run(const TemporaryFolder& home, std::vector<std::string> command);

/// Polls until the condition holds. Throws if it still does not after two minutes.
void await(const std::string& what, const std::function<bool()>& condition);

/// `plotline-sim` with these options, once it is there: as "port" in `home`, or at --listen.
class SimulatorProcess : public Process {
public:
    SimulatorProcess(const TemporaryFolder& home, const std::vector<std::string>& options);

    /// Ends it, so that it writes its record.
    Result stop();
};

}  // namespace plotline::test
