// Gets lines to a G-code controller, each once and in order, and counts its answers.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "host/machines/driver.hpp"
#include "host/machines/scoped_callback.hpp"
#include "host/machines/text_port.hpp"

namespace plotline::machines::gcode {

class Channel {
public:
    explicit Channel(Link& link) : link_(link), port_(link) {}
    virtual ~Channel() = default;

    /// Sends the line when its turn comes. Its answer may be `takes` later than usual.
    virtual void push(std::string_view line, Time takes) = 0;

    /// False while a line that was pushed is waiting for its turn.
    [[nodiscard]] virtual bool has_room() const = 0;

    /// Of the lines that were pushed.
    [[nodiscard]] virtual std::size_t unanswered() const = 0;

    /// Handles at most one reply, and waits only a moment for it. Throws DeviceError for a fault,
    /// and when the controller has been silent or stuck for too long.
    virtual void service() = 0;

    /// Until every line has been answered.
    void finish() {
        while (unanswered() > 0) service();
    }

    void service_for(Time span) {
        for (const Time end = link_.now() + span; link_.now() < end;) service();
    }

    /// All that the controller says until it has answered this line.
    [[nodiscard]] std::vector<std::string> ask(std::string_view line);

    /// Once for each time that the controller has begun to wait for a person.
    virtual void report_waits(ProgressObserver& /*observer*/) {}

    /// Called as each pushed line goes out for the first time.
    std::function<void()> on_sent = [] {};

    /// Called many times a second while the channel waits. It may throw.
    std::function<void()> while_waiting = [] {};

    bool restarted = false;  ///< The controller has restarted, and was not asked to.

protected:
    static constexpr Time moment = std::chrono::milliseconds(50);

    void collect(std::string_view reply);

    Link& link_;
    TextPort port_;

private:
    bool asking_ = false;
    std::vector<std::string> collected_;
};

[[nodiscard]] DeviceError restart_error(const std::string& firmware);

}  // namespace plotline::machines::gcode
