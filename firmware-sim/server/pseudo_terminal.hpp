// The plotter's end of a pseudo-terminal, which behaves as a USB serial port does.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/base/time.hpp"
#include "common/platform/descriptor.hpp"

namespace plotline::sim {

class PseudoTerminal {
public:
    enum class Event { opened, opened_with_dtr_rising, closed };

    /// How hosts are noticed. Where the system does not notify, as on macOS, the port is probed,
    /// which misses a host that comes and goes, or goes and comes, between two probes.
    enum class Watch { notifications, probing };

    /// Puts a symbolic link to it at `link`. Throws InputError if something else is there.
    explicit PseudoTerminal(std::string link, Watch watch = Watch::notifications);
    ~PseudoTerminal();
    PseudoTerminal(const PseudoTerminal&) = delete;
    PseudoTerminal& operator=(const PseudoTerminal&) = delete;

    /// Hangs up on the host, and appears afresh at the same link.
    void replug();

    /// What hosts have done since the last call.
    [[nodiscard]] std::vector<Event> take_events();

    [[nodiscard]] std::string read(std::size_t most);
    void write(std::string_view bytes);

    /// Until a host opens or closes it, or sends something and `for_input` is set.
    void wait(Time longest, bool for_input);

private:
    void read_notifications(std::vector<Event>& events);
    void probe(std::vector<Event>& events);
    void greet(std::vector<Event>& events);
    void hang_up(std::vector<Event>& events);

    std::string link_;
    std::string device_;
    Descriptor master_;
    Watch preferred_;
    Descriptor watch_;    ///< Not open while probing.
    std::string probed_;  ///< What a probe has read.
    int hosts_ = 0;
    bool dtr_high_ = false;
};

}  // namespace plotline::sim
