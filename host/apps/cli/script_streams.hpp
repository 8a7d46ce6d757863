// Lines to and from a script. Neither ever waits for it, or a slow script would leave a blot.
#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "common/platform/terminal.hpp"

namespace plotline::cli {

/// Writes to standard output. All lines have been written by the time that it ends.
class LineWriter {
public:
    LineWriter();
    ~LineWriter();
    LineWriter(const LineWriter&) = delete;
    LineWriter& operator=(const LineWriter&) = delete;

    void write(std::string line);

    /// True while the script has left many lines unread.
    [[nodiscard]] bool behind() const;

private:
    void keep_writing();

    mutable std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<std::string> lines_;
    bool closing_ = false;
    std::thread thread_;
};

/// Reads standard input.
class LineReader {
public:
    LineReader() { keyboard_.expect_lines(); }

    /// The next line, if it has come. One that is absurdly long comes in parts.
    [[nodiscard]] std::optional<std::string> next();

    /// No more lines will come.
    [[nodiscard]] bool ended() const { return closed_ && unread_.empty(); }

private:
    platform::Keyboard keyboard_;
    std::string unread_;
    bool closed_ = false;
};

}  // namespace plotline::cli
