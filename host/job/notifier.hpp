// Runs the user's own command when a plot waits, ends or fails, so that they get a message.
#pragma once

#include <array>
#include <exception>
#include <future>
#include <string>

#include "plotline/config.hpp"
#include "plotline/operator.hpp"

namespace plotline::job {

struct Notice {
    std::string event;
    std::string message;
    std::string reason = {};  ///< Of a wait.
    std::string name = {};
    std::string machine = {};
    std::string pen = {};
};

/// A command gets each field as a variable, and in place of any argument that is its placeholder.
struct NoticeField {
    const char* placeholder;
    const char* variable;
    std::string Notice::*value;
};

inline constexpr std::array<NoticeField, 6> notice_fields{{
    {"{event}", "PLOTLINE_EVENT", &Notice::event},
    {"{message}", "PLOTLINE_MESSAGE", &Notice::message},
    {"{reason}", "PLOTLINE_REASON", &Notice::reason},
    {"{name}", "PLOTLINE_NAME", &Notice::name},
    {"{machine}", "PLOTLINE_MACHINE", &Notice::machine},
    {"{pen}", "PLOTLINE_PEN", &Notice::pen},
}};

/// The commands run one after another on other threads, so that the plotter never waits for one.
/// One that fails is a warning to `user`.
class Notifier {
public:
    Notifier(Notify notify, const Job& job, Operator& user);

    void reached(const Checkpoint& checkpoint);
    void waiting(const Wait& wait);

    /// Warns of the commands that have failed by now.
    void poll();

    /// These return once every command has ended.
    void ended(Outcome outcome);
    void failed(const std::exception& error);

private:
    void send(Notice notice);
    void flush();

    Notify notify_;
    const Job& job_;
    Operator& user_;
    Checkpoint checkpoint_;
    std::future<Warnings> running_;
};

/// As scripts know it, such as "pen_change".
[[nodiscard]] const char* name_of(Wait::Reason reason);

/// The pass whose pen is needed to go on from there.
[[nodiscard]] const Pass& pass_at(const Job& job, const Checkpoint& checkpoint);

}  // namespace plotline::job
