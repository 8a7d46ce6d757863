// Turns commands into lines for a channel, and tells the observer how far those have been sent.
#pragma once

#include <deque>

#include "host/machines/driver.hpp"
#include "host/machines/gcode/channel.hpp"
#include "host/machines/gcode/delays.hpp"
#include "host/machines/gcode/in_flight_moves.hpp"
#include "host/machines/gcode/writer/formatter.hpp"

namespace plotline::machines::gcode {

class Sender {
public:
    Sender(const Machine& machine, Channel& channel, InFlightMoves& in_flight,
           ProgressObserver& observer)
        : machine_(machine),
          channel_(channel),
          in_flight_(in_flight),
          observer_(observer),
          formatter_(machine),
          pushed_(in_flight.drawn()) {}

    /// Pushes its lines, up to any prompt among the profile's pen lines.
    void add(const Command& command);

    /// Due once every line has been answered. `go_on` then pushes the rest of the command.
    [[nodiscard]] const std::optional<std::string>& prompt() const { return prompt_; }
    void go_on();

    /// Pushes a line that is answered only when the machine has stopped.
    void close();

    /// Before the controller's queue is thrown away: only what is drawn counts as sent.
    void retract();

    [[nodiscard]] std::size_t answered() const { return lines_ - channel_.unanswered(); }

private:
    void push_text(const Command& command);
    void push(std::string_view line, const Command& command, bool is_last_line);

    const Machine& machine_;
    Channel& channel_;
    InFlightMoves& in_flight_;
    ProgressObserver& observer_;
    Formatter formatter_;
    std::size_t lines_ = 0;
    std::deque<PlotPosition> unsent_;  ///< The ink's end after each line that has yet to go out.
    PlotPosition pushed_;
    std::optional<std::string> prompt_;
    Command prompting_;
    ScopedCallback on_sent_{channel_.on_sent, [this] {
                                if (unsent_.empty()) return;
                                observer_.sent(unsent_.front());
                                unsent_.pop_front();
                            }};
};

/// What a prompt leaves for the controller: its other words, and a wait for the machine or for
/// the prompt's time limit.
[[nodiscard]] std::string lines_before(const Prompt& prompt, const Machine& machine);

}  // namespace plotline::machines::gcode
