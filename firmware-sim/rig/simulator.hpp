// A whole simulated plotter on a virtual clock: serial line, controller, carriage and paper.
#pragma once

#include <functional>
#include <memory>

#include "firmware-sim/rig/carriage.hpp"
#include "firmware-sim/rig/controller.hpp"
#include "firmware-sim/rig/wire.hpp"

namespace plotline::sim {

using ControllerFactory = std::function<std::unique_ptr<Controller>(const Machine&, Carriage&)>;

class Simulator {
public:
    Simulator(const Machine& machine, const ControllerFactory& make_controller, Faults faults = {});
    Simulator(const Simulator&) = delete;
    Simulator& operator=(const Simulator&) = delete;

    /// A host opens the port. If `dtr_rose`, as on the first opening, an Arduino restarts.
    void open_port(bool dtr_rose);

    /// The host is gone. The controller carries on with what it has been sent.
    void close_port();

    /// False once the port is closed or the cable has been pulled.
    [[nodiscard]] bool connected() const { return connected_; }

    /// Bytes from the host.
    void send(std::string_view bytes);
    [[nodiscard]] std::size_t unsent() const { return to_plotter_.size(); }
    void discard_unsent() { to_plotter_.clear(); }

    /// Runs to `deadline`, or less far if a reply, or a piece of one, has come in or the cable was
    /// pulled. Returns the bytes that have reached the host.
    std::string run_until(Time deadline);

    /// True if the bytes that `run_until` last returned end in the middle of a reply.
    [[nodiscard]] bool reply_was_cut() const { return to_host_.at_cut(); }

    /// Runs until the controller has nothing left to do, or for an hour at most.
    void settle();

    /// Sits out a stall, and lets nothing more go wrong.
    void mend();

    /// True while time alone will change something.
    [[nodiscard]] bool busy() const;

    /// True while a clock that is faster than the host's would leave the controller starving.
    [[nodiscard]] bool waits_for_host() const;

    [[nodiscard]] Time now() const { return now_; }
    [[nodiscard]] Carriage& carriage() { return carriage_; }
    [[nodiscard]] Controller& controller() { return *controller_; }

private:
    [[nodiscard]] bool input_flows() const;
    [[nodiscard]] Time next_incident() const;
    [[nodiscard]] Time next_event() const;
    void advance_to(Time moment);
    void carry_replies();
    void apply(const Incident& incident);

    Carriage carriage_;
    std::unique_ptr<Controller> controller_;
    FlowControl flow_;
    Faults faults_;
    Dice dice_;
    Dice cutting_dice_;
    Wire to_plotter_;
    Wire to_host_;

    Time now_{};
    Time frozen_until_{};
    Time time_frozen_{};  ///< How far stalls have put the controller's clock behind.
    bool connected_ = false;
    bool stopped_by_xoff_ = false;
};

}  // namespace plotline::sim
