#include "host/job/session.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "host/job/paper_change.hpp"
#include "host/job/pen_handler.hpp"
#include "host/job/recovery.hpp"
#include "host/machines/families.hpp"
#include "host/machines/precut.hpp"

namespace plotline::job {
namespace {

using namespace std::chrono_literals;
using machines::Stop;

class Session : SessionControls {
public:
    Session(machines::Driver& driver, const Job& job, Checkpoint from, Operator& user)
        : driver_(driver),
          job_(job),
          user_(user),
          machine_(job.machine),
          file_leads_(machines::is_led_by_its_file(job)),
          correction_(correction_of(job, from.sheet)),
          strokes_(correction_.plot()),
          checkpoint_(from),
          pens_(driver, job, checkpoint_, user, *this),
          blade_in_doubt_(from.passes_announced > 0) {
        checkpoint_.queued.reset();
    }

    Outcome run(PositionSource source) {
        try {
            if (!pens_.make_ready()) return Outcome::stopped;
            establish_position(driver_, source, *this);
            set_parked(false);
            if (pens_.mend_broken_change() && draw_sheets()) return Outcome::finished;
            pens_.warn_of_held_pen();
            return Outcome::stopped;
        } catch (const Interrupted& stop) {
            if (!stop.remedy().empty()) warn({fmt::format("{}; {}", stop.what(), stop.remedy())});
            return Outcome::stopped;
        } catch (const DeviceError& error) {
            if (make_safe()) throw;
            throw DeviceError(error.what(), "the pen may still be on the paper; " + error.remedy());
        } catch (...) {
            make_safe();
            throw;
        }
    }

private:
    /// Out of our reach the queue may run on, but the last of it may never have arrived.
    bool make_safe() {
        doubt_queue();
        if (!driver_.make_safe()) return false;
        came_to_rest(checkpoint_.ink_end);
        return true;
    }

    // Each of these returns false if the user has stopped the job.

    bool draw_sheets() {
        if (!file_leads_ && !begin_job()) return false;
        for (;;) {
            if (!load_paper() || !(file_leads_ ? replay() : draw_passes())) return false;
            if (checkpoint_.sheet + 1 == job_.sheet_count()) break;
            if (!leave_sheet()) return false;
        }
        return file_leads_ || (pens_.park(machine_.park_at_end()) && driver_.end_job(*this));
    }

    bool begin_job() {
        // Start code often takes the place where it runs for the origin.
        const bool begun_before = checkpoint_.passes_announced > 0 || checkpoint_.sheet > 0;
        if (begun_before && machines::family_of(job_.machine).has_start_code(job_.machine) &&
            !travel_to(machine_.travel.origin)) {
            return false;
        }
        return driver_.begin_job(*this);
    }

    /// The journal moves on to the next sheet only once the carriage is out of its way.
    bool leave_sheet() {
        // A user's own file leaves the controller in any mode, and expects to start at the origin.
        if (file_leads_) driver_.wake();
        if (!park_for_paper()) return false;
        ++checkpoint_.sheet;
        checkpoint_.paper = Checkpoint::Paper::due;
        checkpoint_.passes_announced = 0;
        correction_ = correction_of(job_, checkpoint_.sheet);
        strokes_ = StrokeIndex(correction_.plot());
        pens_.begin_sheet();
        came_to_rest({});
        return true;
    }

    bool park_for_paper() {
        return file_leads_ ? travel_to(machine_.travel.origin)
                           : pens_.park(place_for_paper(machine_));
    }

    bool load_paper() {
        using Paper = Checkpoint::Paper;
        if (checkpoint_.paper == Paper::loaded) return true;
        if (!park_for_paper()) return false;
        if (!machine_.paper.feed.empty()) return feed_paper();
        const bool at_origin = file_leads_ || place_for_paper(machine_) == machine_.travel.origin;
        set_parked(at_origin);
        const Wait wait = wait_for_paper(job_, checkpoint_.sheet);
        const auto delay =
            checkpoint_.paper == Paper::due ? delay_before(job_, checkpoint_.sheet) : std::nullopt;
        if (delay) user_.counting_down(wait.message, *delay);
        const bool goes_on = (delay && count_down(driver_, *delay, user_)) || wait_for_user(wait);
        checkpoint_.paper = goes_on ? Paper::loaded : Paper::asked;
        // The message has named the pen too. A "!" layer still has a stop of its own.
        const Pass& first = plot().passes.front();
        if ((!first.pause_before && first.delay == 0) ||
            slots_on(job_, checkpoint_.sheet).front().reload) {
            checkpoint_.passes_announced = 1;
        }
        set_parked(at_origin && !goes_on);
        return goes_on;
    }

    /// A feed that was cut short is run again: a blank sheet is better than one drawn on twice.
    bool feed_paper() {
        if (const std::optional<double> delay = job_.series.delay) {
            user_.counting_down(fmt::format("Next is {}.", describe_sheet(job_, checkpoint_.sheet)),
                                *delay);
            if (!count_down(driver_, *delay, user_) && !pause(Stop::Reason::requested)) {
                return false;
            }
        }
        const Point size = job_.plot_on(checkpoint_.sheet - 1).sheet.size();
        if (!driver_.feed_paper(machine_.paper.feed_code(size), *this)) return false;
        checkpoint_.paper = Checkpoint::Paper::loaded;
        set_parked(false);
        return true;
    }

    bool draw_passes() {
        while (checkpoint_.ink_end.stroke < strokes_.size()) {
            const std::size_t pass = strokes_.pass_of(checkpoint_.ink_end.stroke);
            if (!pens_.take(pass) || !draw(pass)) return false;
        }
        return pens_.put_away();
    }

    bool draw(std::size_t pass) {
        if (std::exchange(blade_in_doubt_, false) && !job_.program && !precut()) return false;
        first_stroke_ = job_.program ? 0 : strokes_.first_of(pass);
        for (;;) {
            const PlotPosition from = correction_.to_carriage(checkpoint_.ink_end);
            const bool has_more = from.stroke < strokes_.first_of(pass + 1);
            if (!has_more && job_.program) return true;  // A file would go on with the next pass.
            if (has_more && !approach(from)) return false;
            const Stop stop = job_.program
                                  ? driver_.replay(*job_.program, job_.plot, from, *this)
                                  : driver_.draw(correction_.plot().passes[pass].strokes,
                                                 {from.stroke - first_stroke_, from.along}, *this);
            came_to_rest(in_job(stop.ink_end));
            if (stop.reason == Stop::Reason::finished) return true;
            if (!pause(stop.reason)) return false;
        }
    }

    bool precut() {
        Warnings warnings;
        const auto cut =
            machines::precut_to_resume(correction_, checkpoint_.ink_end, job_.machine, warnings);
        for (const Warning& warning : warnings) warn(warning);
        if (!cut) return true;
        if (!travel_to(cut->run_up)) return false;
        pens_.carry_for_drawing();
        machines::RequestsOnly unrecorded(this);
        for (Stop stop;;) {
            stop = driver_.draw({&cut->path, 1}, stop.ink_end, unrecorded);
            if (stop.reason == Stop::Reason::finished) return true;
            if (!pause(stop.reason)) return false;
        }
    }

    bool replay() {
        for (;;) {
            const Stop stop = driver_.replay(*job_.program, job_.plot, checkpoint_.ink_end, *this);
            came_to_rest(in_job(stop.ink_end));
            if (stop.reason == Stop::Reason::finished) return true;
            if (!pause(stop.reason)) return false;
        }
    }

    /// Readies the pen's height and the play of the axes for drawing on from there.
    bool approach(PlotPosition from) {
        const std::optional<Point> run_up = correction_.run_up(checkpoint_.ink_end);
        if (!run_up && !pens_.is_raised()) return true;
        if (!travel_to(run_up.value_or(point_along(strokes_[from.stroke], from.along)))) {
            return false;
        }
        pens_.carry_for_drawing();
        return true;
    }

    bool travel_to(Point place) override {
        while (!driver_.travel_to(place, *this)) {
            if (!pause(Stop::Reason::requested)) return false;
        }
        return true;
    }

    bool pause(Stop::Reason reason) {
        if (stopped_ || user_.request() == Request::halt) return false;
        if (reason == Stop::Reason::pen_change) {
            return wait_for_user(pens_.pen_change(strokes_.pass_of(checkpoint_.ink_end.stroke)));
        }
        return wait_for_user({Wait::Reason::paused, reason == Stop::Reason::button
                                                        ? "Paused by the plotter's button."
                                                        : "Paused."});
    }

    bool wait_for_user(const Wait& wait) override {
        user_.waiting(wait);
        Answer answer;
        bool pen_is_down = false;
        do {
            answer = user_.answer();
            if (answer.machine) pens_.adjust(*answer.machine);
            const bool down = wait.pen_may_move && answer.pen_down.value_or(pen_is_down);
            // A lowered pen shows its new height at once.
            if (std::exchange(pen_is_down, down) != down || (down && answer.machine)) {
                down ? driver_.lower_pen() : driver_.lift_pen();
            }
        } while (answer.kind == Answer::Kind::none_yet && !driver_.rest(100ms));
        if (pen_is_down) driver_.lift_pen();
        if (answer.kind == Answer::Kind::stop) return false;
        user_.proceeding();
        return true;
    }

    [[nodiscard]] const Plot& plot() const { return job_.plot_on(checkpoint_.sheet); }

    void set_parked(bool parked) {
        checkpoint_.parked = parked;
        user_.reached(checkpoint_);
    }

    [[nodiscard]] PlotPosition in_job(PlotPosition ink_end) const {
        // Rounding on the way to the carriage and back must not take any ink away.
        return std::max(checkpoint_.ink_end,
                        correction_.to_drawing({first_stroke_ + ink_end.stroke, ink_end.along}));
    }

    void came_to_rest(PlotPosition ink_end) {
        checkpoint_.ink_end = ink_end;
        checkpoint_.queued.reset();
        user_.reached(checkpoint_);
    }

    void doubt_queue() {
        if (checkpoint_.queued && std::exchange(checkpoint_.queued->will_run, false)) {
            user_.reached(checkpoint_);
        }
    }

    void drawn(PlotPosition ink_end) override {
        checkpoint_.ink_end = in_job(ink_end);
        user_.reached(checkpoint_);
    }

    void sent(PlotPosition ink_end) override {
        checkpoint_.queued = {in_job(ink_end), !checkpoint_.queued || checkpoint_.queued->will_run};
        user_.reached(checkpoint_);
    }

    void sent_with_odometer(PlotPosition ink_end, std::uint32_t odometer) override {
        checkpoint_.queued = {in_job(ink_end), false, odometer};
        user_.reached(checkpoint_);
    }

    Request request() override {
        const Request request = user_.request();
        if (request != Request::proceed) doubt_queue();
        return request;
    }

    void warn(const Warning& warning) override { user_.warn(warning); }
    bool wait(const std::string& message) override {
        const bool paused = user_.request() != Request::proceed;
        stopped_ =
            !wait_for_user({paused ? Wait::Reason::paused : Wait::Reason::profile, message, false});
        return !stopped_;
    }

    machines::Driver& driver_;
    const Job& job_;
    Operator& user_;
    const Machine& machine_;
    bool file_leads_;
    machines::Correction correction_;
    StrokeIndex strokes_;  ///< As corrected.
    Checkpoint checkpoint_;
    PenHandler pens_;
    bool blade_in_doubt_;           ///< A knife may have turned since the checkpoint.
    bool stopped_ = false;          ///< At a wait that the driver asked for.
    std::size_t first_stroke_ = 0;  ///< Of the pass that the driver is counting in.
};

}  // namespace

void establish_position(machines::Driver& driver, PositionSource source,
                        machines::ProgressObserver& observer) {
    if (source == PositionSource::at_origin) driver.set_origin();
    driver.wake();
    if (source == PositionSource::homing) driver.home(observer);
}

Outcome run(machines::Driver& driver, const Job& job, Checkpoint from, PositionSource source,
            Operator& user) {
    return Session(driver, job, from, user).run(source);
}

}  // namespace plotline::job
