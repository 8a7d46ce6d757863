// One plotter, real or simulated. The command line and the page do all their plotting through this.
#pragma once

#include <atomic>
#include <memory>

#include "host/model/device_info.hpp"
#include "plotline/config.hpp"
#include "plotline/journal.hpp"
#include "plotline/operator.hpp"
#include "plotline/ports.hpp"

namespace plotline {

class Link;
namespace machines {
class Driver;
}

/// A place on the bed, such as "X10 Y208 from the lower left corner".
[[nodiscard]] std::string describe_position(Point position);

/// Only `stop` may be called from another thread. Every other call returns when the machine is at
/// rest, and is steered by its `user`. A fault lifts the pen if it can, and throws DeviceError. A
/// stop while connecting or homing throws Interrupted.
class Plotter {
public:
    /// Connects, and moves nothing. With no `port`, the one that looks like the machine is used.
    /// On `simulator_port`, time runs `simulator_speed` times as fast.
    Plotter(const Machine& machine, const std::string& port, Operator& user,
            double simulator_speed = 1e9);
    ~Plotter();

    [[nodiscard]] const Machine& machine() const { return machine_; }
    [[nodiscard]] const std::string& port() const { return port_; }
    [[nodiscard]] const DeviceInfo& device() const { return device_; }

    /// False after a fault, and if connecting afresh was stopped. The next call connects again.
    [[nodiscard]] bool connected() const { return connected_; }

    /// On the bed. Nothing if a stop has left it unknown.
    [[nodiscard]] std::optional<Point> position() const { return position_; }

    /// True if `set_pen` has left it down, even in an earlier program on this port.
    [[nodiscard]] bool pen_is_down() const { return pen_is_down_; }

    /// Says so if a new plot would start from a position away from the origin. No controller
    /// notices a push by hand, so show this before `plot` and `frame`.
    [[nodiscard]] std::optional<std::string> origin_warning() const;

    /// Connects again if the controller's state is in doubt, or the profile has changed.
    void refresh(const Machine& machine, Operator& user);

    /// From now on, plots run this command when they wait, end or fail. See `Config::notify`.
    void set_notify(const Notify& notify) { notify_ = notify; }

    /// Keeps a journal, and the computer awake. `at_origin` says that the carriage has been put
    /// there by hand.
    Outcome plot(const Job& job, Operator& user, bool at_origin = false);

    /// Leaves out all that comes before `from` on that sheet, as when a pen has run dry. The sheet
    /// and that place's pen must be in the machine.
    Outcome plot_from(const Job& job, std::size_t sheet, PlotPosition from, Operator& user);

    /// Moves the plot's checkpoint on to where the ink really ends, and finds how the carriage's
    /// position will be known. Nothing, if somebody must put the carriage at the origin.
    [[nodiscard]] std::optional<PositionSource> check(UnfinishedPlot& plot, Operator& user);

    /// What they must do then, such as "put the carriage at the origin".
    [[nodiscard]] std::string how_to_find_origin() const;

    /// Goes on, and first draws the last `back` millimetres again.
    Outcome resume(const UnfinishedPlot& plot, PositionSource source, Operator& user,
                   double back = 0);

    /// False if the last plot could not be given a journal.
    [[nodiscard]] bool resumable() const { return !journal_id_.empty(); }

    /// The last plot's id among the unfinished ones, if it did not finish.
    [[nodiscard]] const std::string& journal_id() const { return journal_id_; }

    /// These move with the pen up, and return false if stopped short. A jog that would leave the
    /// travel throws InputError unless it is forced. `frame` goes round a box and back to the
    /// origin.
    bool jog(Point step, Operator& user, bool force = false);
    bool home(Operator& user);
    bool frame(const Box& box, Operator& user, bool at_origin = false);

    void set_origin(Operator& user);
    void set_pen(bool down, Operator& user);

    /// Takes other speeds and pen heights without connecting again, and lifts the pen. `changes`
    /// are those that `adjusted` allows.
    void adjust(const std::vector<std::string>& changes, Operator& user);

    /// Throws UsageError if the machine cannot.
    void release_motors(Operator& user);

    /// Keeps the link alive for a moment, and throws if the plotter has gone.
    void rest();

    /// Brakes, lifts the pen and ends the running call. A second stop halts the machine at once.
    void stop() { ++stops_; }

private:
    class Task;

    void connect(Task& task);
    void note_pen(bool down);
    auto operate(Operator& user, auto action);
    Outcome run(const Job& job, const UnfinishedPlot* earlier, Checkpoint from,
                PositionSource source, Operator& user);

    Machine machine_;
    std::string port_;
    std::unique_ptr<Link> link_;
    std::unique_ptr<machines::Driver> driver_;
    DeviceInfo device_;
    Notify notify_;
    std::optional<Point> position_;
    bool connected_ = false;
    bool untouched_ = false;  ///< `device_` still describes the controller.
    bool adjusted_ =
        false;  ///< A pause may have given the driver other speeds than `machine_` has.
    std::string journal_id_;
    bool pen_is_down_ = false;
    std::atomic<int> stops_ = 0;
};

}  // namespace plotline
