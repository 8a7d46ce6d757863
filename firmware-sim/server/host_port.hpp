// The plotter's end of whatever its host connects by.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/base/time.hpp"

namespace plotline::sim {

class HostPort {
public:
    enum class Event { opened, opened_with_dtr_rising, closed };

    virtual ~HostPort() = default;

    /// Hangs up on the host, and waits for the next in the same place.
    virtual void replug() = 0;

    /// What hosts have done since the last call.
    [[nodiscard]] virtual std::vector<Event> take_events() = 0;

    [[nodiscard]] virtual std::string read(std::size_t most) = 0;
    virtual void write(std::string_view bytes) = 0;

    /// Until a host opens or closes it, or sends something and `for_input` is set.
    virtual void wait(Time longest, bool for_input) = 0;
};

}  // namespace plotline::sim
