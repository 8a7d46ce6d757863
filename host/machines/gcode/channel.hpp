// Gets lines to a G-code controller, each once and in order, and counts its answers.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "common/base/error.hpp"
#include "common/base/time.hpp"
#include "host/machines/driver.hpp"

namespace plotline::machines::gcode {

class Channel {
public:
    virtual ~Channel() = default;

    /// Sends the line when its turn comes. Its answer may be `takes` later than usual.
    virtual void push(std::string_view line, Time takes) = 0;

    /// False while a line that was pushed is waiting for its turn.
    [[nodiscard]] virtual bool has_room() const = 0;

    /// Of the lines that were pushed.
    [[nodiscard]] virtual std::size_t unanswered() const = 0;

    /// Handles at most one reply, and waits only a moment for it. Throws DeviceError for a fault,
    /// and when the controller has been silent or stuck for too long.
    virtual void attend() = 0;

    /// Until every line has been answered.
    void finish() {
        while (unanswered() > 0) attend();
    }

    /// All that the controller says until it has answered this line.
    [[nodiscard]] std::vector<std::string> ask(std::string_view line);

    /// Once for each time that the controller has begun to wait for a person.
    virtual void tell_of_waits(ProgressObserver& /*observer*/) {}

    /// Called as each pushed line goes out for the first time.
    std::function<void()> on_sent;

protected:
    static constexpr Time moment = std::chrono::milliseconds(50);

    void overhear(std::string_view reply);
    void note_sent() const {
        if (on_sent) on_sent();
    }

private:
    bool asking_ = false;
    std::vector<std::string> overheard_;
};

[[nodiscard]] DeviceError restart_error(const std::string& firmware);

}  // namespace plotline::machines::gcode
