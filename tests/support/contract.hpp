// What every family's driver must do, whatever its protocol. Each family's suite calls these.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "firmware-sim/rig/simulator.hpp"
#include "host/machines/driver.hpp"

namespace plotline::test {

/// A driver and the simulated controller that it is tried against.
struct Pairing {
    Machine machine;
    std::function<std::unique_ptr<machines::Driver>(Link&, const Machine&)> make_driver;
    sim::ControllerFactory make_controller;

    /// How far ink may be from the drawing, in millimetres: a step or two, and the tolerance.
    double accuracy = 0.08;

    /// If set, jobs send this file through Driver::replay.
    std::function<Program(const Plot&)> make_program;
};

/// The sanitizers' build is many times slower, so it takes only a sample of the longest sweeps.
/// The stride shares no factor with their own cycles, and is 1 in other builds.
[[nodiscard]] std::size_t sweep_stride();

/// The built-in profiles, sampled likewise.
[[nodiscard]] std::vector<std::string> machines_to_sweep();

/// A few seconds of lines, curves and a dot, in one pen, near the machine's origin.
[[nodiscard]] Plot small_plot(const Machine& machine);

/// Plots it without a stop, and checks ink, breaches, parking, and `seconds` to within 2%.
void check_plain_plot(const Pairing& pairing, const Plot& plot, double seconds);

/// Pauses once, at every moment in turn: the pen is soon up, and the ink has no gap and no blot.
void check_pauses(const Pairing& pairing, double seconds_to_stop = 2);

/// Halts at once, at every moment in turn, and resumes with a new connection.
void check_halts(const Pairing& pairing);

/// Kills the host after each of its writes in turn, and resumes with a new connection, to a
/// controller that has restarted and to one that has not. Where the position is kept, at most 5 mm
/// is drawn twice.
void check_kills(const Pairing& pairing);

/// The same for a job of several sheets: each gets all of its own ink and no other, once.
void check_kills_across_sheets(const Pairing& pairing, const Job& job);

/// What a protocol can do about bytes that are damaged on their way to the plotter.
enum class Checksums { present, absent };

/// 1,000 seeded runs with every kind of fault. None hangs, none is called done with ink missing,
/// and each that stops can be resumed. Without checksums, a run whose commands were damaged
/// need only end.
void check_faults(const Pairing& pairing, Checksums checksums);

/// With these faults the plot ends without an error, and with the very same ink as without them.
void check_recovers(const Pairing& pairing, const Plot& plot, const sim::Faults& faults);

}  // namespace plotline::test
