// What every family of plotter can be asked to do. Calls block, each wait has a deadline, and a
// fault is a DeviceError. Positions are bed coordinates. A call that moves the machine returns
// only when it has really stopped.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "common/base/error.hpp"
#include "common/machine/machine.hpp"
#include "host/link/link.hpp"
#include "host/model/device_info.hpp"
#include "host/model/job.hpp"
#include "plotline/operator.hpp"

namespace plotline::machines {

/// Watches a driver at work. Every call but `wait` is cheap and never blocks.
class ProgressObserver {
public:
    virtual ~ProgressObserver() = default;

    /// Everything before `ink_end` is known to be on the paper: drawn, not merely sent.
    /// Called at least twice a second while the pen is drawing, and never going backwards.
    virtual void drawn(PlotPosition ink_end) = 0;

    /// The ink will end at `ink_end` once the controller has run all that it has been sent. Called
    /// directly after sending, so that it holds even if this process dies the next moment.
    virtual void sent(PlotPosition /*ink_end*/) {}

    /// The same for a controller that stops by itself when its host dies: the ink ends there
    /// if ever its `DeviceInfo::odometer` reads so much.
    virtual void sent_with_odometer(PlotPosition /*ink_end*/, std::uint32_t /*odometer*/) {}

    /// Asked at least ten times a second.
    [[nodiscard]] virtual Request request() = 0;

    /// Something that the user must hear now, such as that the machine cannot be stopped.
    virtual void warn(const Warning& /*warning*/) {}

    /// The one call that blocks: the machine rests until the user has read this and goes on.
    /// False if the user stops the job instead.
    [[nodiscard]] virtual bool wait(const std::string& /*message*/) {
        return request() == Request::proceed;
    }
};

/// For a travel, which draws nothing. Without an observer, for work too short to be worth
/// stopping.
class RequestsOnly : public ProgressObserver {
public:
    explicit RequestsOnly(ProgressObserver* observer = nullptr) : observer_(observer) {}
    void drawn(PlotPosition /*ink_end*/) override {}
    Request request() override { return observer_ ? observer_->request() : Request::proceed; }
    void warn(const Warning& warning) override {
        if (observer_) observer_->warn(warning);
    }

private:
    ProgressObserver* observer_;
};

/// Never asks for anything.
[[nodiscard]] ProgressObserver& unobserved();

/// Why a run of strokes ended. In each case the machine is at rest with the pen up.
struct Stop {
    enum class Reason {
        finished,
        requested,   ///< By the observer.
        button,      ///< By the machine's own pause button.
        pen_change,  ///< A replayed file waits for its user here.
    };

    Reason reason = Reason::finished;
    PlotPosition ink_end;  ///< Exactly where the ink ends. When finished: {number of strokes, 0}.
};

/// The number of the first stroke, from `from` on, before which the plot waits for its user.
[[nodiscard]] std::optional<std::size_t> next_stop(const Plot& plot, PlotPosition from);

class Driver {
public:
    virtual ~Driver() = default;

    /// Finds the controller, and moves nothing. If an earlier host died and left it working
    /// through its queue, waits for that to end. Everything else comes after this.
    /// On any request it stops the machine and throws Interrupted.
    virtual DeviceInfo connect(ProgressObserver& observer) = 0;

    /// Sets the controller up for motion and lifts the pen. The carriage stays where it is.
    virtual void wake() = 0;

    /// Takes the place where the carriage stands as the origin. May come before `wake`.
    virtual void set_origin() = 0;

    /// Finds the origin afresh and goes there. Only for a profile with `homing`.
    /// On any request it stops the machine and throws Interrupted.
    virtual void home(ProgressObserver& observer);

    /// The start and the end of a job, such as a profile's own start and end code.
    /// False if the observer has stopped the job there.
    virtual bool begin_job(ProgressObserver& /*observer*/) { return true; }
    virtual bool end_job(ProgressObserver& /*observer*/) { return true; }

    /// Travels to `from`, pen up, and draws the strokes from there on. After a pause it is
    /// called again with the position that it returned, and leaves no gap.
    virtual Stop draw(std::span<const Path> strokes, PlotPosition from,
                      ProgressObserver& observer) = 0;

    /// Like `draw`, but sends a user's own file with its meaning unchanged. `plot` is what that
    /// file draws, and positions count the strokes of all its passes. If the family
    /// `replays_by_pass`, it has finished at the end of the pass.
    virtual Stop replay(const Program& program, const Plot& plot, PlotPosition from,
                        ProgressObserver& observer);

    /// In a straight line with the pen up. Returns false if the observer stopped it short.
    virtual bool travel_to(Point target, ProgressObserver& observer) = 0;

    virtual void lift_pen() = 0;
    virtual void lower_pen() = 0;

    /// Takes the pen in this slot, counted from 1, if the profile has more than one.
    virtual void select_pen(int /*slot*/) {}

    /// Runs the lines of a profile's `paper.feed`. False if the observer has stopped the job.
    virtual bool feed_paper(const std::vector<std::string>& /*code*/,
                            ProgressObserver& /*observer*/) {
        return true;
    }

    /// Runs lines of a profile's G-code for this pen, and lifts the pen. False if the observer has
    /// stopped the job there.
    virtual bool run_code(const GcodeSettings::Code& /*code*/, const Pen& /*pen*/,
                          ProgressObserver& /*observer*/) {
        return true;
    }

    /// Lets the carriage be moved by hand. Throws UsageError if the family cannot.
    virtual void release_motors() = 0;

    /// Goes on with other speeds and pen heights. The rest of the profile is the same.
    virtual void adjust(const Machine& machine) = 0;

    /// Keeps the link alive for `span` while the machine rests. True if its button was pressed.
    virtual bool rest(Time span) = 0;

    /// After a DeviceError: stops the machine and lifts the pen, as far as the link allows.
    /// True if the pen is known to be up.
    bool make_safe() noexcept;

private:
    /// The same, but it may throw.
    virtual bool stop_and_lift() = 0;
};

}  // namespace plotline::machines
