// What each system supplies to process.cpp.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "common/platform/descriptor.hpp"
#include "common/platform/process.hpp"

namespace plotline::platform {

/// A file without a name, for a child's stream. Unlike a pipe it never blocks either side, and
/// nobody waits for a grandchild to close it. All three throw std::system_error.
[[nodiscard]] Descriptor scratch_file(std::string_view bytes = {});
[[nodiscard]] std::uint64_t size_of(const Descriptor& file);
[[nodiscard]] std::string contents_of(const Descriptor& file);

/// A stream that is left empty leads nowhere.
struct Streams {
    Descriptor input = Descriptor();
    Descriptor output = Descriptor();
    Descriptor errors = Descriptor();
};

class Child {
public:
    /// Throws std::system_error if the program cannot be started.
    Child(const Command& command, const Streams& streams);
    /// Kills it, and all that it has started, unless it has ended or was let go.
    ~Child();
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;

    /// How it has ended, without its output. Nothing while it runs.
    [[nodiscard]] std::optional<RunResult> poll();
    void let_go();

private:
    std::intptr_t process_ = 0;
    [[maybe_unused]] std::intptr_t job_ = 0;  ///< On Windows, what holds its descendants.
};

}  // namespace plotline::platform
