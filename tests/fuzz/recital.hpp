// Plays a fuzzer's bytes to a driver as a plotter's replies, a line at a time.
#pragma once

#include <cstdlib>

#include "host/drive/driver.hpp"

namespace plotline::test {

class Recital : public drive::Link, public drive::Supervisor {
public:
    Recital(const std::uint8_t* data, std::size_t size)
        : replies_(reinterpret_cast<const char*>(data), size) {}

    /// Aborts if the driver never gives up on silence, or if its marks go backwards.
    void play_to(drive::Driver& driver) {
        const std::vector<Path> strokes{polyline({{1, 1}, {2, 2}, {1, 3}}),
                                        polyline({Point{3, 3}})};
        try {
            driver.connect();
            driver.wake();
            driver.draw(strokes, {}, *this);
        } catch (const Error&) {
            driver.make_safe();
        }
    }

    void send(std::string_view /*bytes*/) override {}
    std::size_t unsent() override { return 0; }
    void discard_unsent() override {}
    [[nodiscard]] Time now() const override { return now_; }

    /// A '~' is silence until the deadline.
    std::string receive(Time deadline) override {
        if (replies_.empty()) silence_ += deadline - now_;
        if (silence_ > std::chrono::minutes(10)) std::abort();
        const std::size_t end = replies_.find_first_of("\r\n~");
        const std::string_view line = replies_.substr(0, std::min(end, replies_.size()) + 1);
        replies_.remove_prefix(line.size());
        if (!line.empty() && line != "~") return std::string(line);
        now_ = deadline;
        return {};
    }

    drive::Request request() override { return drive::Request::proceed; }

    void drawn(Mark mark) override {
        if (mark < mark_ || !std::isfinite(mark.along)) std::abort();
        mark_ = mark;
    }

private:
    std::string_view replies_;
    Time now_{};
    Time silence_{};
    Mark mark_;
};

}  // namespace plotline::test
