// A plot that is ready for one machine, and how far it has got.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "common/machine/machine.hpp"
#include "host/model/plot.hpp"

namespace plotline {

/// A file in the machine's own language, already checked against the machine.
struct Program {
    std::string bytes;

    friend bool operator==(const Program&, const Program&) = default;
};

/// The most sheets in one job, with all their copies.
inline constexpr std::size_t most_sheets = 10'000;

/// How a job's sheets follow each other.
struct Series {
    std::size_t copies = 1;  ///< Of all the distinct sheets, in turn.

    /// Seconds between sheets. Without it, each waits for the user.
    std::optional<double> delay = {};

    bool refills = false;  ///< Each sheet counts on a pen that has been refilled by hand.

    /// If the distinct sheets were chosen from more: the number that each had there, from 1.
    std::vector<std::size_t> numbers = {};

    friend bool operator==(const Series&, const Series&) = default;
};

struct Job {
    std::string name;
    Machine machine;
    Plot plot;

    /// The user's own file, if it is sent as it is. `plot` is then what it draws.
    std::optional<Program> program;

    /// Those after `plot`, for a poster or a queue. A job with a `program` has none.
    std::vector<Plot> further_sheets = {};
    Series series = {};

    [[nodiscard]] std::size_t distinct_sheets() const { return 1 + further_sheets.size(); }
    [[nodiscard]] std::size_t sheet_count() const { return distinct_sheets() * series.copies; }

    /// Sheets are counted from 0, through all the copies.
    [[nodiscard]] const Plot& plot_on(std::size_t sheet) const;
    [[nodiscard]] Plot& plot_on(std::size_t sheet);

    /// What the layout of all the sheets calls it, from 1. Copies share a number.
    [[nodiscard]] std::size_t number_of(std::size_t sheet) const;
};

/// Of the lines of all its sheets, on the bed.
[[nodiscard]] Box bounds(const Job& job);

/// As `slots_of`, for one sheet of a job: the slots hold what the earlier sheets left there.
[[nodiscard]] std::vector<Slot> slots_on(const Job& job, std::size_t sheet);

/// Moves that the controller has been sent, and may draw with no host there to see it.
struct QueuedMoves {
    PlotPosition end;
    bool will_run = true;  ///< False once the queue may have been dropped, or bytes lost.
    std::optional<std::uint32_t> odometer;  ///< At `end`, if the controller has one.

    friend bool operator==(const QueuedMoves&, const QueuedMoves&) = default;
};

/// All that must be remembered to go on with a job.
struct Checkpoint {
    PlotPosition ink_end;  ///< Counts the strokes of all the sheet's passes.

    /// Passes before this one need no further word with the user about their pen.
    std::size_t passes_announced = 0;

    /// The carriage was left standing at the origin.
    bool parked = false;

    /// Nothing if the machine was at rest, and `mark` is exact.
    std::optional<QueuedMoves> queued;

    /// These numbers are stored.
    enum class Paper : std::uint8_t {
        loaded = 0,
        due = 1,    ///< The sheet before is finished, and may still be on the bed.
        asked = 2,  ///< The same, but the user was told to change it, and stopped the job there.
    };

    std::size_t sheet = 0;  ///< As `Job::plot_on` counts.
    Paper paper = Paper::loaded;

    int slot_held = 0;          ///< Whose pen a changer has fetched, from 1. Zero for none.
    bool changing_pen = false;  ///< It was fetching or returning that pen, and may not hold it.

    friend bool operator==(const Checkpoint&, const Checkpoint&) = default;
};

}  // namespace plotline
