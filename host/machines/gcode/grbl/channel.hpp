// Streams lines to GRBL by counting the characters in its receive buffer, and polls its status.
#pragma once

#include <deque>

#include "host/machines/gcode/channel.hpp"
#include "host/machines/gcode/grbl/replies.hpp"

namespace plotline::machines::gcode::grbl {

class Channel : public gcode::Channel {
public:
    static constexpr char control_x = 0x18;

    using gcode::Channel::Channel;

    void push(std::string_view line, Time takes) override;
    [[nodiscard]] bool has_room() const override { return waiting_.empty() && !fenced_; }
    [[nodiscard]] std::size_t unanswered() const override;
    void service() override;

    /// Waits for a first sign of life, through a restart if opening the port has caused one.
    void find_controller();

    /// A byte that GRBL acts on at once, such as `!`.
    void signal(char byte);

    /// Sends lines out of step, and listens for as long. Errors and answers count for nothing.
    void send_unsynchronised(std::string_view lines, Time span);

    [[nodiscard]] bool reports_within(Time span);

    /// The next report. It is asked for `interval` after the last one was.
    const Report& next_report(Time interval = {});
    [[nodiscard]] const Report& report() const { return report_; }
    [[nodiscard]] std::size_t reports() const { return reports_; }

    /// Stops sending, and from now on takes answers, errors and alarms for an earlier life's.
    void abandon();

    /// Ends that: spoils any half line that GRBL holds, and waits until it has read up to here.
    /// Returns its modes, as `$G` lists them, or nothing if a hold keeps it from reading or
    /// `longest` has passed.
    std::optional<std::string> resynchronise(Time longest = never);

    /// By two reports in a row, since one may be damaged.
    [[nodiscard]] bool on_hold() const { return hold_reports_ > 1; }

    /// A reply has come damaged, so others may have been too.
    [[nodiscard]] bool is_noisy() const { return noisy_; }

    /// Sends Ctrl-X, which empties GRBL's buffers and resets its modes, and regains step.
    void soft_reset();

    /// On hold FluidNC takes one more line from its buffer, and runs it after a reset: without G92,
    /// and with the pen down. This comes before that reset.
    void discard_held_line();

    /// How long GRBL may be silent.
    Time patience = std::chrono::seconds(10);

    std::string identity;
    Firmware firmware = Firmware::grbl_1_1;
    bool alarmed = false;
    bool is_homing = false;          ///< `$H` has been sent, and has not succeeded.
    bool expects_fluidnc = false;    ///< By the profile or its messages, until `$I` has told.
    bool config_is_invalid = false;  ///< FluidNC has said so since its banner.
    bool position_valid = false;     ///< See position_validity.cpp. A reset ends that.
    bool expects_tool = false;       ///< `$G` has shown tool 1, so T0 shows an unseen restart.

private:
    static constexpr Time poll_interval = std::chrono::milliseconds(100);

    struct Line {
        std::string bytes;
        Time takes;
        bool alone;  ///< It writes the EEPROM, or needs the machine at rest.
    };

    [[nodiscard]] std::string_view guard_for(std::string_view line) const;
    void transmit();
    void poll();
    void send_fence();
    void send_reset(std::string_view bytes);
    void handle_other(const std::string& reply);
    void handle(const std::string& reply);
    void handle_report(const Report& report);
    void handle_modes(const std::string& reply);
    void handle_ok();
    [[nodiscard]] std::string_view oldest_line() const;
    void check_deadlines();
    [[nodiscard]] Time time_allowed() const;
    [[nodiscard]] bool awaits_lone_line() const { return !sent_.empty() && sent_.front().alone; }

    std::deque<Line> waiting_;
    std::deque<Line> sent_;
    std::size_t bytes_sent_ = 0;

    bool synchronised_ = false;  ///< Answers belong to our lines.
    bool fenced_ = false;        ///< Answers count for nothing until that to `$G` has come.
    bool ok_is_due_ = false;     ///< The one that ends an answer to such a `$G`.
    bool resetting_ = false;
    bool noisy_ = false;
    std::string modes_;

    Report report_;
    std::size_t reports_ = 0;
    int idle_reports_ = 0;  ///< Since anything was last answered.
    int alarm_reports_ = 0;
    int hold_reports_ = 0;
    Time polled_at_{};
    Time next_poll_{};
    Time unheard_since_ = never;
    Time progress_at_{};
    Time fenced_at_{};
    Time chattered_at_{};
};

}  // namespace plotline::machines::gcode::grbl
