// Sends Marlin numbered lines with checksums, one at a time, and sends again what it asks for.
// An `ok` has no number, and a damaged line earns one too. So after any mishap none is trusted
// until a fence has come back: a numbered word that Marlin quotes as unknown when its turn comes.
#pragma once

#include <deque>

#include "host/machines/gcode/channel.hpp"
#include "host/machines/gcode/delays.hpp"

namespace plotline::machines::gcode::marlin {

class Channel : public gcode::Channel {
public:
    using gcode::Channel::Channel;

    void push(std::string_view line, Time takes) override;
    [[nodiscard]] bool has_room() const override { return !in_doubt_ && unanswered_ == 0; }
    [[nodiscard]] std::size_t unanswered() const override { return unanswered_; }
    void service() override;
    void report_waits(ProgressObserver& observer) override;

    /// Waits for a sign of life. Returns the number of the line that Marlin expects next.
    [[nodiscard]] long find_controller();

    /// Forgets every line, and counts on from `number`. Returns when Marlin has agreed.
    void renumber(long number);

    /// M410, which Marlin obeys as soon as it reads it. Must be followed by `renumber`.
    void quick_stop();

    /// The same for a board that has not been found. Its line number becomes `number`.
    void quick_stop_unheard(long number);

    /// Stops homing or probing, which mostly leaves Marlin `halted`. True if it has ended the
    /// command instead; `renumber` must then follow.
    [[nodiscard]] bool stop_seeking();

    /// Why the line that Marlin has not answered may take long.
    [[nodiscard]] gcode::Delay::Kind working_on() const;

    /// When the last `ok` came.
    [[nodiscard]] Time answered_at() const { return answered_at_; }

    /// A line has lately been damaged on its way.
    [[nodiscard]] bool is_noisy() const;

    /// How long Marlin may take over a line without saying that it is busy.
    Time patience = std::chrono::seconds(30);

    std::optional<bool> has_emergency_parser;
    bool halted = false;   ///< It hears nothing until it restarts.
    bool stopped = false;  ///< It ignores moves until M999.

private:
    struct Line {
        std::string text;
        Time takes;
        bool counts;  ///< It was pushed, and has not been answered.
        bool has_gone_out = false;
    };

    [[nodiscard]] long end() const { return first_ + static_cast<long>(lines_.size()); }
    [[nodiscard]] Line& line(long number) { return lines_[number - first_]; }
    [[nodiscard]] static std::optional<long> resend_request(std::string_view reply);
    [[nodiscard]] bool await_ok(Time span);
    void transmit();
    void add_fence();
    void doubt();
    void confirm(long number);
    void handle(std::string_view reply);
    void handle_ok();
    void handle_resend(long number);
    void handle_unknown(std::string_view command);
    void handle_fence(long number);
    void check_for_fault(std::string_view reply);
    void check_deadlines();

    std::deque<Line> lines_;
    long first_ = 0;
    long next_ = 0;
    long confirmed_ = 0;  ///< Marlin has run the lines before this one.
    std::size_t unanswered_ = 0;

    bool awaits_ok_ = false;
    bool in_doubt_ = false;
    bool renumbering_ = false;
    bool waits_for_user_ = false;
    bool wait_was_told_ = false;
    int impossible_requests_ = 0;
    std::optional<long> damaged_at_;
    Time quiet_until_{};
    Time heard_at_{};
    Time answered_at_{};
    Time busy_at_{};
    Time progress_at_{};
};

}  // namespace plotline::machines::gcode::marlin
