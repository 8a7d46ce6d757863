// Sends commands ahead of their replies, and matches the two up, in either of the reply styles.
#pragma once

#include <deque>
#include <functional>
#include <vector>

#include "common/machine/ebb_settings.hpp"
#include "host/machines/text_port.hpp"

namespace plotline::machines::ebb {

class Exchange {
public:
    using Handler = std::function<void(std::string_view data)>;

    /// `while_waiting` is called at least twenty times a second in every wait, and may throw.
    Exchange(Link& link, std::function<void()> while_waiting)
        : link_(link), port_(link), while_waiting_(std::move(while_waiting)) {}

    /// Gets in step with the board, whatever either was in the middle of.
    EbbVersion synchronise();

    /// `seconds` is how long the board will take to carry the command out.
    void post(const std::string& command, double seconds = 0, Handler on_reply = {});

    /// True while enough is on its way to cover a late turn of the host.
    [[nodiscard]] bool is_ahead() const;

    /// Takes in one line, if it comes within a moment.
    void listen();

    /// Waits for every reply.
    void settle();

    /// Lets `span` pass, once all is settled. The board must say nothing new.
    void expect_silence(Time span);

    /// Waits for the reply, and returns its data.
    std::string ask(const std::string& command, double seconds = 0);

private:
    struct Awaited {
        std::string name;
        double seconds = 0;
        Handler on_reply;
        std::optional<std::string> data;
    };

    [[nodiscard]] std::optional<std::string> next_line(Time deadline);
    [[nodiscard]] bool completes(Awaited& awaited, std::string_view line) const;

    Link& link_;
    TextPort port_;
    std::function<void()> while_waiting_;
    bool names_replies_ = false;
    std::deque<Awaited> awaited_;
    double seconds_awaited_ = 0;
    double longest_command_ = 0;
    Time last_heard_{};
};

/// Exactly `count` whole numbers with commas between. Throws DeviceError otherwise.
[[nodiscard]] std::vector<std::int64_t> integers_in(std::string_view data, std::size_t count,
                                                    int base = 10);

}  // namespace plotline::machines::ebb
