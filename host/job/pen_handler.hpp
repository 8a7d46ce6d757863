// Gets each pass its pen: from the user, from a rack or carousel, and dipped if it is a brush.
#pragma once

#include <cstddef>
#include <optional>

#include "host/machines/driver.hpp"
#include "host/machines/itinerary.hpp"
#include "host/machines/mover.hpp"

namespace plotline::job {

struct ComingWait {
    std::size_t pass = 0;
    Wait::Reason reason = Wait::Reason::pen_change;
};

/// The first pass of the sheet, after this one, that needs a person before it.
[[nodiscard]] std::optional<ComingWait> next_wait(const Job& job, std::size_t sheet,
                                                  std::size_t pass);

/// What a pen handler needs of its session. Each returns false if the user has stopped the job.
class SessionControls : public machines::ProgressObserver {
public:
    virtual bool travel_to(Point place) = 0;
    virtual bool wait_for_user(const Wait& wait) = 0;
};

/// Its calls, too, return false if the user has stopped the job.
class PenHandler : machines::Mover {
public:
    /// It keeps the checkpoint's word on pens up to date, and tells `user` of each change.
    PenHandler(machines::Driver& driver, const Job& job, Checkpoint& checkpoint, Operator& user,
               SessionControls& session);

    /// Before anything moves; and once the machine knows where it is.
    [[nodiscard]] bool make_ready();
    [[nodiscard]] bool mend_broken_change();

    /// The checkpoint has moved on to another sheet.
    void begin_sheet();

    [[nodiscard]] bool take(std::size_t pass);
    [[nodiscard]] bool put_away();

    /// Lifts the pen to `park.height`, where it stays until `carry_for_drawing`.
    [[nodiscard]] bool park(std::optional<Point> place);
    [[nodiscard]] bool is_raised() const { return raised_; }
    void carry_for_drawing();

    /// Goes on with what the user has changed at a pause.
    void adjust(const Machine& machine);

    [[nodiscard]] Wait pen_change(std::size_t pass) const;

    /// Tells a user who has stopped the job what the holder has.
    void warn_of_held_pen() const;

private:
    [[nodiscard]] const Plot& plot() const { return job_.plot_on(checkpoint_.sheet); }
    [[nodiscard]] bool announce(const machines::Interlude& interlude);
    [[nodiscard]] Wait wait_for(machines::Interlude::Wait what) const;
    [[nodiscard]] bool let_time_pass(double seconds);
    [[nodiscard]] bool visit_rack(const Routine& routine, int slot, int held_after);
    [[nodiscard]] bool approach(const Routine& routine, const Machine& machine);
    [[nodiscard]] bool run(const Routine& routine, const Machine& machine);
    [[nodiscard]] Machine for_the_moment() const;

    void carry_as(const Machine& machine) override;
    bool move_to(Point place) override;
    bool dwell(double seconds) override;
    bool run_code(const Routine& routine) override;

    machines::Driver& driver_;
    const Job& job_;
    Checkpoint& checkpoint_;
    Operator& user_;
    SessionControls& session_;
    machines::Itinerary itinerary_;
    Machine drivers_;  ///< As the driver has it.
    std::size_t pass_;
    bool raised_ = false;
    bool between_ = false;     ///< The pen of the pass before may still be in the holder.
    bool in_routine_ = false;  ///< It sets the pen's height itself.
};

}  // namespace plotline::job
