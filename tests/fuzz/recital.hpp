// Plays a fuzzer's bytes to a driver as a plotter's replies.
#pragma once

#include <cstdlib>

#include "host/machines/driver.hpp"

namespace plotline::test {

class Recital : public Link, public machines::ProgressObserver {
public:
    /// Takes one reply off the front of non-empty input. Nothing is silence until the deadline.
    using TakeReply = std::optional<std::string> (*)(std::string_view& input);

    /// A reply is a line, and a '~' is silence.
    static std::optional<std::string> take_line(std::string_view& input) {
        const std::size_t end = input.find_first_of("\r\n~");
        const std::string_view line = input.substr(0, std::min(end, input.size()) + 1);
        input.remove_prefix(line.size());
        return line == "~" ? std::nullopt : std::optional<std::string>(line);
    }

    Recital(const std::uint8_t* data, std::size_t size, TakeReply take_reply = take_line)
        : replies_(reinterpret_cast<const char*>(data), size), take_reply_(take_reply) {}

    /// Draws `line` and a dot. Aborts if the driver never gives up on silence, or if its positions
    /// go backwards or past the end.
    void play_to(machines::Driver& driver, const Path& line = polyline({{1, 1}, {2, 2}, {1, 3}})) {
        const std::vector<Path> strokes{line, polyline({Point{3, 3}})};
        try {
            if (!std::isfinite(norm(driver.connect(machines::unobserved()).position))) std::abort();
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

    std::string receive(Time deadline) override {
        if (replies_.empty()) {
            silence_ += deadline - now_;
            if (silence_ > std::chrono::minutes(10)) std::abort();
        } else if (auto reply = take_reply_(replies_)) {
            return std::move(*reply);
        }
        now_ = deadline;
        return {};
    }

    Request request() override { return Request::proceed; }

    void drawn(PlotPosition ink_end) override {
        constexpr PlotPosition end{2, 0};
        if (ink_end < ink_end_ || ink_end > end || !std::isfinite(ink_end.along)) std::abort();
        ink_end_ = ink_end;
    }

private:
    std::string_view replies_;
    TakeReply take_reply_;
    Time now_{};
    Time silence_{};
    PlotPosition ink_end_;
};

}  // namespace plotline::test
