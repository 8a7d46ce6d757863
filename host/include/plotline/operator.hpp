// The user's side of a running plot: progress, pauses, pen changes and warnings.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/base/error.hpp"
#include "host/model/job.hpp"

namespace plotline {

enum class Request {
    proceed,
    pause,  ///< Brake under control and lift the pen, within two seconds if the device allows.
    halt,   ///< Stop at once, even if that loses the position. Then lift the pen.
};

/// Why the machine is waiting, at rest with its pen up.
struct Wait {
    /// `profile` is a stop in the profile's own code, which has left the pen where it likes.
    enum class Reason { paused, pen_change, layer, refill, profile, paper };

    Reason reason = Reason::paused;
    std::string message;
    bool pen_may_move = true;  ///< False in the middle of the profile's own code.
};

struct Answer {
    enum class Kind { none_yet, proceed, stop };

    Kind kind = Kind::none_yet;

    /// The job's machine with other speeds or pen heights: see `adjusted`.
    std::optional<Machine> machine;

    /// Lowers or lifts the pen while the wait goes on, so that a pen can be clamped. However the
    /// wait ends, the pen is lifted first.
    std::optional<bool> pen_down;
};

/// Whoever is in charge of the plotter. No call may block. As it stands it asks for nothing, and
/// stops the job at the first wait; override what you need.
class Operator {
public:
    virtual ~Operator() = default;

    virtual void reached(const Checkpoint& /*checkpoint*/) {}

    /// Asked at least ten times a second while the machine moves.
    [[nodiscard]] virtual Request request() { return Request::proceed; }

    /// A wait begins, which meets any request to pause. `answer` is asked until it ends.
    virtual void waiting(const Wait& /*wait*/) {}
    [[nodiscard]] virtual Answer answer() { return {Answer::Kind::stop}; }

    /// The wait has ended, by an answer or by the machine's button.
    virtual void proceeding() {}

    virtual void warn(const Warning& /*warning*/) {}

    /// The next sheet will be begun unasked, after so long. A request to pause makes it a wait.
    virtual void counting_down(const std::string& /*message*/, double /*seconds*/) {}
};

enum class Outcome { finished, stopped };

/// How the machine learns where its carriage is, before it moves.
enum class PositionSource {
    controller,  ///< Its own count is right.
    at_origin,   ///< The carriage stands at the origin.
    homing,
};

/// The machine with changes that are safe in mid-plot: "KEY=VALUE" for speeds and pen settings.
/// Throws UsageError for any other key.
[[nodiscard]] Machine adjusted(const Machine& machine, const std::vector<std::string>& changes);

/// Such as: red (#ff0000), for layer "Sky".
[[nodiscard]] std::string describe_pen(const Pass& pass);
[[nodiscard]] std::string describe_layers(const Pass& pass);

/// Such as "sheet 2 of 6 (row 1, column 2)".
[[nodiscard]] std::string describe_sheet(const Job& job, std::size_t sheet);

struct Progress {
    double fraction = 0;  ///< Of the plot's time.
    double seconds_left = 0;
    std::size_t pass = 0;
    Point position;         ///< Where the ink ends.
    std::size_t sheet = 0;  ///< Whose passes `pass` counts.
};

/// How long the machine will take over each stroke.
[[nodiscard]] Timeline estimate(const Job& job);

[[nodiscard]] Progress progress_at(const Plot& plot, const Timeline& timeline,
                                   PlotPosition ink_end);

/// Through all the sheets of a job.
[[nodiscard]] Progress progress_at(const Job& job, const Timeline& timeline,
                                   const Checkpoint& checkpoint);

/// Such as "45 s", "12 min 5 s" or "3 h 20 min".
[[nodiscard]] std::string format_duration(double seconds);

}  // namespace plotline
