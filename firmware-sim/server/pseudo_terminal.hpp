// The plotter's end of a pseudo-terminal, which behaves as a USB serial port does.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/platform/descriptor.hpp"
#include "firmware-sim/server/host_port.hpp"

namespace plotline::sim {

class PseudoTerminal final : public HostPort {
public:
    /// How hosts are noticed. Where the system does not notify, as on macOS, the port is probed,
    /// which misses a host that comes and goes, or goes and comes, between two probes.
    enum class Watch { notifications, probing };

    /// Puts a symbolic link to it at `link`. Throws InputError if something else is there.
    explicit PseudoTerminal(std::string link, Watch watch = Watch::notifications);
    ~PseudoTerminal() override;
    PseudoTerminal(const PseudoTerminal&) = delete;
    PseudoTerminal& operator=(const PseudoTerminal&) = delete;

    void replug() override;
    [[nodiscard]] std::vector<Event> take_events() override;
    [[nodiscard]] std::string read(std::size_t most) override;
    void write(std::string_view bytes) override;
    void wait(Time longest, bool for_input) override;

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
