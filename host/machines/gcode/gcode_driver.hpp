// What the drivers of GRBL and Marlin have in common: all but their protocols.
#pragma once

#include "host/machines/driver.hpp"
#include "host/machines/gcode/channel.hpp"
#include "host/machines/gcode/in_flight_moves.hpp"
#include "host/machines/gcode/reader/lift.hpp"
#include "host/machines/gcode/writer/formatter.hpp"

namespace plotline::machines::gcode {

class GcodeDriver : public Driver {
public:
    GcodeDriver(Link& link, const Machine& machine) : link_(link), machine_(machine) {}

    void home(ProgressObserver& observer) override;
    bool begin_job(ProgressObserver& observer) override {
        return run_profile_code(machine_.gcode.start, observer);
    }
    bool end_job(ProgressObserver& observer) override {
        return run_profile_code(machine_.gcode.end, observer);
    }
    bool feed_paper(const std::vector<std::string>& code, ProgressObserver& observer) override {
        return run_profile_code(code, observer);
    }
    bool run_code(const GcodeSettings::Code& code, const Pen& pen,
                  ProgressObserver& observer) override;
    Stop draw(std::span<const Path> strokes, PlotPosition from,
              ProgressObserver& observer) override;
    Stop replay(const Program& program, const Plot& plot, PlotPosition from,
                ProgressObserver& observer) override;
    bool travel_to(Point target, ProgressObserver& observer) override;
    void lift_pen() override { move_pen(false); }
    void lower_pen() override { move_pen(true); }
    void adjust(const Machine& machine) override;

protected:
    enum class Event { nothing, button };

    [[nodiscard]] virtual Channel& channel() = 0;
    [[nodiscard]] virtual InFlightMoves::Queue queue() const = 0;

    /// Tells `in_flight` what the last reply has shown.
    virtual Event observe(InFlightMoves& /*in_flight*/) { return Event::nothing; }

    /// Firmware that can only stop abruptly is paused by letting its queue run out.
    [[nodiscard]] virtual bool can_brake() const { return true; }

    /// Stops in the middle of the queue and forgets the rest of it.
    virtual void interrupt(InFlightMoves& in_flight, ProgressObserver& observer) = 0;

    /// Asks the controller, which is at rest, where it is. An answer near `expected` is believed
    /// at once; any other must be repeated.
    [[nodiscard]] virtual Point read_position(std::optional<Point> expected) = 0;

    /// Runs the homing cycle, after which the controller counts from the origin.
    /// On any request it stops the machine and throws Interrupted.
    virtual void find_switches(const std::string& command, ProgressObserver& observer) = 0;

    /// Leaves a sign in the controller, which a restart wipes out, that its position is valid.
    virtual void set_position_valid() = 0;

    /// The profile as the controller has turned out to be.
    virtual void fit_to_controller(Machine& /*machine*/) const {}

    /// Sends lines of G-code, and waits until the machine has stopped.
    void run(std::string_view lines);

    /// The same for one line, which may take long. False if a request has cut it short.
    [[nodiscard]] bool run_watched(std::string_view line, ProgressObserver& observer);

    /// Stops the machine in the middle of such a line, and warns if it cannot.
    virtual void stop_command(ProgressObserver& observer);

    /// Throws unless the controller counts itself to be there.
    void check_position(Point expected);

    /// Puts in force what plotline's lines rely on.
    virtual void set_modes();

    Link& link_;
    Machine machine_;
    Point here_;  ///< In the machine's own coordinates.

private:
    Stop stream(CommandSource& source, PlotPosition from, ProgressObserver& observer);
    void run_homing(const std::string& command, ProgressObserver& observer);
    void move_pen(bool down);
    void push_lines(std::string_view lines);

    // profile_code.cpp. Each returns false if the job has been stopped.
    bool run_profile_code(const GcodeSettings::Code& code, ProgressObserver& observer);
    bool leave_profile_code();
    bool dwell(double seconds, ProgressObserver& observer);

    bool pen_is_up_ = false;
    std::optional<PenLevels> programs_lift_;
    std::optional<PlotPosition> stopped_before_;  ///< Where the user has last changed the pen.
};

}  // namespace plotline::machines::gcode
