#include "host/apps/cli/script_streams.hpp"

#include <iostream>
#include <utility>

namespace plotline::cli {

LineWriter::LineWriter() : thread_([this] { keep_writing(); }) {}

LineWriter::~LineWriter() {
    {
        const std::scoped_lock lock(mutex_);
        closing_ = true;
    }
    changed_.notify_one();
    thread_.join();
    std::cerr.tie(&std::cout);
}

void LineWriter::write(std::string line) {
    // Or else a warning would first flush standard output, and wait for the script.
    std::cerr.tie(nullptr);
    const std::scoped_lock lock(mutex_);
    lines_.push_back(std::move(line));
    changed_.notify_one();
}

bool LineWriter::behind() const {
    constexpr std::size_t many_lines = 200;
    const std::scoped_lock lock(mutex_);
    return lines_.size() > many_lines;
}

void LineWriter::keep_writing() {
    for (;;) {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return closing_ || !lines_.empty(); });
        if (lines_.empty()) return;
        const std::string line = std::move(lines_.front());
        lines_.pop_front();
        lock.unlock();
        std::cout << line + '\n' << std::flush;
    }
}

std::optional<std::string> LineReader::next() {
    constexpr std::size_t longest_line = 4096;
    if (!closed_ && unread_.find('\n') == std::string::npos) {
        const std::optional<std::string> more =
            keyboard_.present() ? keyboard_.take() : platform::take_piped_input();
        closed_ = !more;
        unread_ += more.value_or("");
    }
    const std::size_t end = unread_.find('\n');
    if (end == std::string::npos) {
        if (unread_.empty() || (!closed_ && unread_.size() < longest_line)) return std::nullopt;
        return std::exchange(unread_, {});
    }
    std::string line = unread_.substr(0, end);
    unread_.erase(0, end + 1);
    return line;
}

}  // namespace plotline::cli
