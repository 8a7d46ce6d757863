#include "host/job/pen_handler.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/machine/profile.hpp"
#include "host/job/paper_change.hpp"
#include "host/machines/families.hpp"

namespace plotline::job {
namespace {

using machines::Interlude;

/// A pause waits for the end of a routine, so that no pen is left half out of its slot.
class HaltsOnly : public machines::RequestsOnly {
public:
    explicit HaltsOnly(ProgressObserver& session) : RequestsOnly(&session), session_(session) {}

    Request request() override {
        return session_.request() == Request::halt ? Request::halt : Request::proceed;
    }
    bool wait(const std::string& message) override { return session_.wait(message); }

private:
    ProgressObserver& session_;
};

constexpr const char* paused_by_button = "Paused by the plotter's button.";

}  // namespace

std::optional<ComingWait> next_wait(const Job& job, std::size_t sheet, std::size_t pass) {
    const machines::Itinerary itinerary(job, sheet);
    while (++pass < job.plot_on(sheet).passes.size()) {
        switch (itinerary.wait_before(pass)) {
            case Interlude::Wait::pen_change: return {{pass, Wait::Reason::pen_change}};
            case Interlude::Wait::refill: return {{pass, Wait::Reason::refill}};
            case Interlude::Wait::layer: return {{pass, Wait::Reason::layer}};
            case Interlude::Wait::none: break;
        }
    }
    return std::nullopt;
}

PenHandler::PenHandler(machines::Driver& driver, const Job& job, Checkpoint& checkpoint,
                       Operator& user, SessionControls& session)
    : driver_(driver),
      job_(job),
      checkpoint_(checkpoint),
      user_(user),
      session_(session),
      itinerary_(job, checkpoint.sheet),
      drivers_(job.machine),
      pass_(StrokeIndex(plot()).pass_of(checkpoint.ink_end.stroke)) {
    if (!job.machine.changer.fitted() || !itinerary_.slot(pass_).reload) return;
    // Whoever resumes a job is told which pen draws next, but not to put it in the rack.
    if (checkpoint.ink_end == PlotPosition{StrokeIndex(plot()).first_of(pass_), 0} ||
        (checkpoint.slot_held == 0 && checkpoint.ink_end.stroke < stroke_count(plot()))) {
        checkpoint.passes_announced = std::min(checkpoint.passes_announced, pass_);
    }
}

bool PenHandler::make_ready() {
    if (checkpoint_.changing_pen &&
        !session_.wait_for_user({Wait::Reason::pen_change,
                                 "The plot stopped in the middle of a pen change. Take any pen out "
                                 "of the holder, and see that the carriage can leave the rack.",
                                 false})) {
        return false;
    }
    // The profile's own lift may not clear the paper with the pen that is in the holder.
    between_ = checkpoint_.passes_announced <= pass_;
    carry_as(for_the_moment());
    return true;
}

bool PenHandler::mend_broken_change() {
    if (!checkpoint_.changing_pen) return true;
    const Routine fetch = fetch_routine(job_.machine, checkpoint_.slot_held);
    if (!approach(fetch, itinerary_.at_rack(pass_)) || !park(job_.machine.park_for_pen()) ||
        !session_.wait_for_user({Wait::Reason::pen_change,
                                 fmt::format("Put the pen back in slot {}, and leave the holder "
                                             "empty and every other pen in its slot.",
                                             checkpoint_.slot_held),
                                 false})) {
        return false;
    }
    checkpoint_.changing_pen = false;
    checkpoint_.slot_held = 0;
    user_.reached(checkpoint_);
    return true;
}

void PenHandler::begin_sheet() {
    itinerary_.begin_sheet(job_, checkpoint_.sheet);
    pass_ = 0;
    between_ = true;
}

bool PenHandler::take(std::size_t pass) {
    pass_ = pass;
    const bool announced = checkpoint_.passes_announced > pass;
    const Interlude interlude = itinerary_.before(pass, checkpoint_.slot_held, announced);
    const int slot = itinerary_.slot(pass).number;
    between_ = true;
    if (!visit_rack(interlude.put_back, checkpoint_.slot_held, 0) ||
        (!announced && !announce(interlude)) || !visit_rack(interlude.fetch, slot, slot)) {
        return false;
    }
    between_ = false;
    if (job_.machine.pen.slots > 1) driver_.select_pen(slot);
    const bool dipped = approach(interlude.dip, itinerary_.drawing(pass)) &&
                        run(interlude.dip, itinerary_.drawing(pass));
    carry_as(for_the_moment());
    return dipped;
}

bool PenHandler::put_away() {
    return visit_rack(itinerary_.put_back(pass_, checkpoint_.slot_held), checkpoint_.slot_held, 0);
}

bool PenHandler::announce(const Interlude& interlude) {
    if (!let_time_pass(interlude.delay)) return false;
    const bool waits = interlude.wait != Interlude::Wait::none;
    const std::optional<Point> place = job_.machine.park_for_pen();
    if (waits && !(park(place) && run(interlude.around_wait.before, for_the_moment()))) {
        return false;
    }
    checkpoint_.passes_announced = pass_ + 1;
    checkpoint_.parked =
        waits && place == job_.machine.travel.origin && interlude.around_wait.before.empty();
    // The pen that is to be fetched is no longer the one that came from that slot.
    if (interlude.wait == Interlude::Wait::pen_change) checkpoint_.slot_held = 0;
    user_.reached(checkpoint_);
    if (!waits) return true;

    if (!session_.wait_for_user(wait_for(interlude.wait))) return false;
    checkpoint_.parked = false;
    user_.reached(checkpoint_);
    return run(interlude.around_wait.after, for_the_moment());
}

Wait PenHandler::wait_for(Interlude::Wait what) const {
    if (what == Interlude::Wait::pen_change) return pen_change(pass_);
    if (what == Interlude::Wait::refill) return {Wait::Reason::refill, "Refill the pen."};
    return {Wait::Reason::layer,
            fmt::format("Waiting before {}.", describe_layers(plot().passes[pass_]))};
}

bool PenHandler::let_time_pass(double seconds) {
    constexpr double worth_telling = 5;
    if (seconds == 0) return true;
    if (seconds >= worth_telling) {
        user_.counting_down(
            fmt::format("A delay comes before {}.", describe_layers(plot().passes[pass_])),
            seconds);
    }
    return count_down(driver_, seconds, user_) ||
           (user_.request() != Request::halt &&
            session_.wait_for_user({Wait::Reason::paused, "Paused."}));
}

/// Whoever resumes the job must know if the pen may be neither in its slot nor in the holder.
bool PenHandler::visit_rack(const Routine& routine, int slot, int held_after) {
    if (routine.empty()) return true;
    if (!approach(routine, itinerary_.at_rack(pass_))) return false;
    checkpoint_.slot_held = slot;
    checkpoint_.changing_pen = true;
    user_.reached(checkpoint_);
    if (!run(routine, itinerary_.at_rack(pass_))) return false;
    checkpoint_.slot_held = held_after;
    checkpoint_.changing_pen = false;
    user_.reached(checkpoint_);
    return true;
}

/// The way to a routine's first place is a travel like any other, and can be paused.
bool PenHandler::approach(const Routine& routine, const Machine& machine) {
    if (routine.steps.empty() || !routine.code.empty()) return true;
    const Routine::Step& first = routine.steps.front();
    if (first.kind != Routine::Step::Kind::move || first.speed > 0) return true;
    if (!raised_) carry_as(machine);
    if (!session_.travel_to(first.to)) return false;
    raised_ = false;
    return true;
}

/// `machine` is copied, since a pause may replace the itinerary's.
bool PenHandler::run(const Routine& routine, const Machine& machine) {
    if (routine.empty()) return true;
    in_routine_ = true;
    const bool done = machines::perform(routine, Machine(machine), *this);
    in_routine_ = false;
    return done;
}

bool PenHandler::park(std::optional<Point> place) {
    raised_ = itinerary_.machine().park.height.has_value();
    carry_as(for_the_moment());
    return !place || session_.travel_to(*place);
}

void PenHandler::carry_for_drawing() {
    raised_ = false;
    carry_as(for_the_moment());
}

Machine PenHandler::for_the_moment() const {
    if (plot().passes.empty()) return itinerary_.machine();
    const Machine& machine = between_ ? itinerary_.between(pass_) : itinerary_.drawing(pass_);
    return raised_ ? raised_for_parking(machine) : machine;
}

void PenHandler::adjust(const Machine& machine) {
    machines::Itinerary adjusted = itinerary_;
    try {
        adjusted.adjust(machine, pass_);
    } catch (const Error& error) {
        return user_.warn({fmt::format("nothing was changed, since it does not suit every pen: {}",
                                       error.what())});
    }
    itinerary_ = std::move(adjusted);
    if (!in_routine_) carry_as(for_the_moment());
}

Wait PenHandler::pen_change(std::size_t pass) const {
    const Machine& machine = job_.machine;
    const bool has_slots =
        (machine.changer.fitted() || machine.pen.slots > 1) && !machines::is_led_by_its_file(job_);
    return {Wait::Reason::pen_change,
            fmt::format("Change the pen{} to {}.",
                        has_slots ? fmt::format(" in slot {}", itinerary_.slot(pass).number) : "",
                        describe_pen(plot().passes[pass]))};
}

void PenHandler::warn_of_held_pen() const {
    if (checkpoint_.slot_held == 0 || checkpoint_.changing_pen) return;
    user_.warn(
        {fmt::format("the holder still has the pen of slot {}: leave it there to resume, or "
                     "put it back before another plot",
                     checkpoint_.slot_held)});
}

void PenHandler::carry_as(const Machine& machine) {
    if (!machines::moves_otherwise(drivers_, machine)) return;
    drivers_ = machine;
    driver_.adjust(drivers_);
}

bool PenHandler::move_to(Point place) {
    HaltsOnly observer(session_);
    while (!driver_.travel_to(place, observer)) {
        if (observer.request() == Request::halt || !observer.wait(paused_by_button)) return false;
    }
    return true;
}

bool PenHandler::dwell(double seconds) {
    constexpr Time between_looks = std::chrono::milliseconds(100);
    HaltsOnly observer(session_);
    for (Time left = from_seconds(seconds); left > Time{}; left -= between_looks) {
        if (observer.request() == Request::halt) return false;
        if (driver_.rest(std::min(left, between_looks)) && !observer.wait(paused_by_button)) {
            return false;
        }
    }
    return true;
}

bool PenHandler::run_code(const Routine& routine) {
    HaltsOnly observer(session_);
    return driver_.run_code(routine.code, plot().passes[pass_].pen, observer);
}

}  // namespace plotline::job
