// What a machine does between passes: it returns, fetches and dips pens, and waits.
// Plots, files and estimates all go by this, so they agree.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "common/machine/pen_change_code.hpp"
#include "host/model/job.hpp"

namespace plotline::machines {

/// What comes before a pass, in this order.
struct Interlude {
    enum class Wait { none, pen_change, refill, layer };

    Routine put_back;
    double delay = 0;
    Wait wait = Wait::none;  ///< For a person, with the carriage parked.
    HandChange around_wait;
    Routine fetch;
    Routine dip;

    /// Where the carriage goes, in order.
    [[nodiscard]] std::vector<Point> places(const Machine& machine) const;
};

class Itinerary {
public:
    /// The plot or the job must outlive the itinerary.
    Itinerary(const Plot& plot, Machine machine);
    Itinerary(const Job& job, std::size_t sheet);

    /// Goes on to another sheet, with what the user has adjusted.
    void begin_sheet(const Job& job, std::size_t sheet);

    /// True if each pass is drawn as the profile says, and only a person acts between them.
    [[nodiscard]] bool is_plain() const;

    [[nodiscard]] const Machine& machine() const { return machine_; }
    [[nodiscard]] const Slot& slot(std::size_t pass) const { return slots_[pass]; }

    /// What `{number}` stands for in the profile's code.
    [[nodiscard]] int pen_number(std::size_t pass) const;

    /// With the settings of the pass and its pen.
    [[nodiscard]] const Machine& drawing(std::size_t pass) const;

    /// The same, but it lifts high enough for the pen before, too.
    [[nodiscard]] const Machine& between(std::size_t pass) const;

    /// The profile's own, which the rack is built for, but it lifts as high as `between`.
    [[nodiscard]] const Machine& at_rack(std::size_t pass) const;

    [[nodiscard]] Interlude::Wait wait_before(std::size_t pass) const;

    /// The holder has the pen of `slot_held`, or none for zero. Once the pass is `announced`, its
    /// delay and its wait are over.
    [[nodiscard]] Interlude before(std::size_t pass, int slot_held, bool announced = false) const;

    /// The same in a job that has run from its start.
    [[nodiscard]] Interlude before(std::size_t pass) const;

    /// Returns the pen that was fetched for this pass or an earlier one.
    [[nodiscard]] Routine put_back(std::size_t pass, int slot_held) const;
    [[nodiscard]] Routine at_end() const;

    /// How many millimetres the rack and the wells add to the way from stroke to stroke.
    [[nodiscard]] double detours() const;

    /// Goes on with what the user has changed while this pass was paused. For its pen, that
    /// outweighs the pen's own settings. Throws if it is impossible beside some pen's.
    void adjust(const Machine& machine, std::size_t pass);

private:
    using Changes = std::vector<std::string>;

    [[nodiscard]] Changes settings_of(std::size_t pass) const;
    [[nodiscard]] const Machine& with(const Changes& settings) const;
    [[nodiscard]] const Machine& lifting_clear(Changes settings, std::size_t pass) const;

    const Plot* plot_;
    Machine machine_;
    std::vector<Pen> pens_;
    std::vector<Slot> slots_;
    Changes earlier_sheets_pen_;
    bool starts_dry_ = false;
    std::map<std::string, Changes> overruled_;  ///< By the pen's name.
    mutable std::map<Changes, Machine> machines_;
};

}  // namespace plotline::machines
