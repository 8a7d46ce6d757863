// One plotter, real or simulated, and what the server can have it do. Only one thread uses it.
#pragma once

#include <memory>

#include "firmware-sim/rig/simulator.hpp"
#include "host/apps/web/remote_operator.hpp"
#include "host/job/journal/journal.hpp"

namespace plotline::web {

/// The name that stands for the built-in simulator where a port is asked for.
inline constexpr std::string_view simulator_port = "simulator";

/// Simulated jobs have a shelf of their own, so that `plotline resume` never takes one up.
[[nodiscard]] std::string shelf_for(const std::string& port);

/// Calls block until the machine has stopped, and throw DeviceError, or Interrupted if `person`
/// stops connecting or homing.
class Plotter {
public:
    /// Connects, and moves nothing. `speed` is for the simulator.
    Plotter(const Machine& machine, std::string port, double speed, RemoteOperator& user);

    [[nodiscard]] const DeviceInfo& device() const { return device_; }

    /// Nothing if a stop has left it unknown.
    [[nodiscard]] std::optional<Point> position() const { return position_; }

    /// How far from the origin the machine's count is, if a new plot would start from that count.
    [[nodiscard]] std::optional<double> away_from_origin() const;

    /// False if connecting afresh has failed. Nothing but `make_safe` may then be called.
    [[nodiscard]] bool connected() const { return connected_; }

    void rest();
    void set_pen(bool down);
    void jog(Point step, bool force, RemoteOperator& user);
    void home(bool here, RemoteOperator& user);
    void release_motors();

    /// With `check_origin`, these two throw Conflict, and move nothing, if the carriage is counted
    /// away from the origin.
    void frame(const Box& box, bool check_origin, RemoteOperator& user);
    Outcome plot(const Job& job, bool check_origin, RemoteOperator& user);

    /// Throws Conflict if the carriage must be put at the origin, and `at_origin` is not set.
    Outcome resume(const std::string& id, const Job& job, Checkpoint from, bool at_origin,
                   RemoteOperator& user);

    void make_safe() { driver_->make_safe(); }

private:
    void greet(const Machine& machine, RemoteOperator& user);
    void refuse_if_away() const;
    Outcome run(const Job& job, Checkpoint from, PositionSource source, journal::Journal& journal,
                RemoteOperator& user);

    Machine machine_;
    std::string port_;
    std::unique_ptr<sim::Simulator> simulator_;
    std::unique_ptr<Link> link_;
    std::unique_ptr<machines::Driver> driver_;
    DeviceInfo device_;
    std::optional<Point> position_;
    bool connected_ = false;
    /// A pause may have given the driver other speeds than `machine_` has.
    bool adjusted_ = false;
};

}  // namespace plotline::web
