// What the drivers of GRBL and Marlin have in common: all but their protocols.
#pragma once

#include "host/drive/driver.hpp"
#include "host/drive/gcode/channel.hpp"
#include "host/drive/gcode/flight.hpp"
#include "host/read/gcode/lift.hpp"
#include "host/write/gcode/printer.hpp"

namespace plotline::drive::gcode {

class GcodeDriver : public Driver {
public:
    explicit GcodeDriver(const Machine& machine) : machine_(machine) {}

    void home(Supervisor& supervisor) override;
    void begin_job() override { run_users_code(machine_.gcode.start); }
    void end_job() override { run_users_code(machine_.gcode.end); }
    Stop draw(std::span<const Path> strokes, Mark from, Supervisor& supervisor) override;
    Stop replay(const Program& program, const Plot& plot, Mark from,
                Supervisor& supervisor) override;
    bool travel_to(Point target, Supervisor& supervisor) override;
    void lift_pen() override { move_pen(false); }
    void lower_pen() override { move_pen(true); }
    void adjust(const Machine& machine) override;

protected:
    enum class Sighting { nothing, button };

    [[nodiscard]] virtual Channel& channel() = 0;
    [[nodiscard]] virtual Flight::Queue queue() const = 0;

    /// Tells the flight what the last reply has shown.
    virtual Sighting observe(Flight& /*flight*/) { return Sighting::nothing; }

    /// Stops in the middle of the queue and forgets the rest of it. Firmware that can only do so
    /// abruptly returns false to a request to pause, and its queue is left to run out.
    virtual bool interrupt(Flight& flight, Supervisor& supervisor) = 0;

    /// Asks the controller, which is at rest, where it is. An answer near `expected` is believed
    /// at once; any other must be repeated.
    [[nodiscard]] virtual Point read_position(std::optional<Point> expected) = 0;

    /// Runs the homing cycle, after which the controller counts from the origin.
    virtual void find_switches(const std::string& command) = 0;

    /// Leaves a sign in the controller, which a restart wipes out, that its count is right.
    virtual void vouch_for_position() = 0;

    /// The profile as the controller has turned out to be.
    virtual void fit_to_controller(Machine& /*machine*/) const {}

    /// Sends lines of G-code, and waits until the machine has stopped.
    void run(std::string_view lines);

    /// Throws unless the controller counts itself to be there.
    void check_position(Point expected);

    /// Puts in force what plotline's lines rely on.
    virtual void set_modes();

    Machine machine_;
    Point here_;  ///< In the machine's own coordinates.

private:
    Stop stream(Script& script, Mark from, Supervisor& supervisor);
    std::size_t send(const Order& order, write::GcodePrinter& printer, Flight& flight);
    void move_pen(bool down);
    void run_users_code(const GcodeSettings::Code& code);
    void push(std::string_view line);

    bool pen_is_up_ = false;
    std::optional<read::GcodeLift> programs_lift_;
    std::optional<Mark> stopped_before_;  ///< Where the user has last changed the pen.
};

}  // namespace plotline::drive::gcode
