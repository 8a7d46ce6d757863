#include "host/machines/ebb/board.hpp"
#include "host/machines/ebb/family.hpp"
#include "host/machines/ebb/moves.hpp"
#include "host/motion/estimate.hpp"

namespace plotline::machines::ebb {
namespace {

class EbbDriver : public Driver {
public:
    EbbDriver(Link& link, Machine machine)
        : machine_(std::move(machine)),
          board_(link, machine_),
          planner_(machine_),
          moves_(machine_, machine_.ebb.firmware) {}

    DeviceInfo connect(ProgressObserver& observer) override {
        const std::optional<Steps> kept = board_.connect(observer);
        moves_ = Moves(machine_, board_.firmware());
        DeviceInfo device{.identity = "EBB " + to_string(board_.firmware())};
        if (!board_.has_power()) {
            device.warnings.push_back({"the plotter's motors have no power"});
        }
        has_origin_ = kept.has_value();
        if (kept) moves_.position = *kept;
        device.position = moves_.place();
        device.position_valid = has_origin_;
        return device;
    }

    void wake() override {
        board_.set_up();
        lift_pen();
        if (!has_origin_) set_origin();
    }

    void set_origin() override {
        board_.take_origin();
        moves_.position = {};
        has_origin_ = true;
    }

    Stop draw(std::span<const Path> strokes, PlotPosition from,
              ProgressObserver& observer) override {
        board_.begin(from, &observer);
        PlotPosition ink_end = from;
        while (ink_end.stroke < strokes.size() && draw_stroke(strokes[ink_end.stroke], ink_end)) {
        }
        if (machine_.pen.overlap > 0) {
            board_.pen(false, machine_.pen.up_delay - motion::lift_wait(machine_.pen), ink_end);
        }
        board_.finish(moves_.position);
        if (ink_end.stroke == strokes.size()) return {Stop::Reason::finished, ink_end};
        return {board_.take_button() ? Stop::Reason::button : Stop::Reason::requested, ink_end};
    }

    bool travel_to(Point target, ProgressObserver& observer) override {
        RequestsOnly watcher(&observer);
        if (pen_down_) lift_pen();
        board_.begin({}, &watcher);
        const bool arrived = follow(planner_.travel(moves_.place(), target), {}, false);
        board_.finish(moves_.position);
        (void)board_.take_button();
        return arrived;
    }

    void lift_pen() override { move_pen(false); }
    void lower_pen() override { move_pen(true); }

    void release_motors() override {
        board_.release_motors();
        has_origin_ = false;
    }

    void adjust(const Machine& machine) override {
        machine_.motion = machine.motion;
        machine_.pen = machine.pen;
        planner_ = motion::Planner(machine_);
        board_.set_up();
        lift_pen();
    }

    bool rest(Time span) override {
        // A lifted pen may sink once its servo has no power.
        rested_ += span;
        if (rested_ > servo_timeout / 2 && !pen_down_) lift_pen();
        board_.rest(span);
        return board_.take_button();
    }

    bool stop_and_lift() override {
        board_.recover();
        return true;
    }

private:
    /// Moves `ink_end` on. False if it was stopped before the end.
    bool draw_stroke(const Path& stroke, PlotPosition& ink_end) {
        const Point first = ink_end.along > 0 ? point_along(stroke, ink_end.along) : start(stroke);
        if (!follow(planner_.travel(moves_.place(), first), ink_end, false) ||
            board_.stop_wanted()) {
            return false;
        }
        board_.pen(true, machine_.pen.down_delay, ink_end);
        const bool completed = follow(planner_.stroke(stroke, ink_end.along), ink_end, true);
        ink_end = completed ? PlotPosition{ink_end.stroke + 1, 0}
                            : PlotPosition{ink_end.stroke, std::max(ink_end.along, moves_.along())};
        board_.pen(false, motion::lift_wait(machine_.pen), ink_end);
        return completed;
    }

    /// False if it had to brake before the plan's end.
    bool follow(const motion::Plan& plan, PlotPosition ink_end, bool draws) {
        moves_.begin(plan);
        for (;;) {
            if (board_.stop_wanted()) stop();
            const std::optional<Move> move = moves_.next();
            if (!move) return moves_.completed();
            if (draws) ink_end.along = std::max(ink_end.along, move->along);
            board_.move(*move, ink_end);
        }
    }

    /// A halt brakes too if that is quick, and so keeps the position. It never uses ES: the board
    /// would hear that only after the moves before it, and on firmware 2 a queued pen command
    /// would then put a dot in the wrong place.
    void stop() {
        constexpr double longest_halt = 0.25;  // Seconds.
        if (!board_.halt_wanted() || moves_.braking_time() <= longest_halt) return moves_.brake();
        moves_.stop_dead();
        board_.forget_origin();
    }

    /// The pen may be anywhere, so this waits longer than between strokes.
    void move_pen(bool down) {
        const double delay = down ? machine_.pen.down_delay : machine_.pen.up_delay;
        board_.begin({}, nullptr);
        board_.pen(down, delay + machine_.ebb.servo.sweep_time, {});
        board_.rest({});
        pen_down_ = down;
        rested_ = {};
    }

    Machine machine_;
    Board board_;
    motion::Planner planner_;
    Moves moves_;
    bool has_origin_ = false;
    bool pen_down_ = false;
    Time rested_{};
};

}  // namespace

std::unique_ptr<Driver> make_driver(Link& link, const Machine& machine) {
    return std::make_unique<EbbDriver>(link, machine);
}

Timeline estimate(const Plot& plot, const Machine& machine) {
    Moves moves(machine, machine.ebb.firmware);
    const auto follow = [&](const motion::Plan& plan, const Path* /*stroke*/) {
        double seconds = 0;
        moves.begin(plan);
        while (const auto move = moves.next()) seconds += move->seconds;
        return seconds;
    };
    const double lift = motion::lift_wait(machine.pen);
    return motion::estimate(plot, machine,
                            {.motion = follow,
                             .pen = machine.pen.down_delay + lift,
                             .after_pass = machine.pen.up_delay - lift});
}

const FamilyDescriptor descriptor{Family::ebb, make_driver, estimate};

}  // namespace plotline::machines::ebb
