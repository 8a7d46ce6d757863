#include "host/drive/ebb/board.hpp"
#include "host/drive/ebb/ebb.hpp"
#include "host/drive/ebb/moves.hpp"
#include "host/motion/planner.hpp"

namespace plotline::drive::ebb {
namespace {

class EbbDriver : public Driver {
public:
    EbbDriver(Link& link, Machine machine)
        : machine_(std::move(machine)),
          board_(link, machine_),
          planner_(machine_),
          moves_(machine_, machine_.ebb.firmware) {}

    Greeting connect(Supervisor& supervisor) override {
        const std::optional<Steps> kept = board_.connect(supervisor);
        moves_ = Moves(machine_, board_.firmware());
        Greeting greeting{.identity = "EBB " + to_string(board_.firmware())};
        if (!board_.has_power()) {
            greeting.warnings.push_back({"the plotter's motors have no power"});
        }
        has_origin_ = kept.has_value();
        if (kept) moves_.position = *kept;
        greeting.position = moves_.place();
        greeting.position_kept = has_origin_;
        return greeting;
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

    Stop draw(std::span<const Path> strokes, Mark from, Supervisor& supervisor) override {
        board_.begin(from, &supervisor);
        Mark mark = from;
        while (mark.stroke < strokes.size() && draw_stroke(strokes[mark.stroke], mark)) {
        }
        if (machine_.pen.overlap > 0) {
            board_.pen(false, machine_.pen.up_delay - lift_wait(machine_.pen), mark);
        }
        board_.finish(moves_.position);
        if (mark.stroke == strokes.size()) return {Stop::Reason::finished, mark};
        return {board_.take_button() ? Stop::Reason::button : Stop::Reason::requested, mark};
    }

    bool travel_to(Point target, Supervisor& supervisor) override {
        RequestsOnly watcher(&supervisor);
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

    bool make_safe() noexcept override {
        try {
            board_.recover();
            return true;
        } catch (const std::exception&) {
            return false;
        }
    }

private:
    /// Moves `mark` on. False if it was stopped before the end.
    bool draw_stroke(const Path& stroke, Mark& mark) {
        const Point first = mark.along > 0 ? point_along(stroke, mark.along) : start(stroke);
        if (!follow(planner_.travel(moves_.place(), first), mark, false) || board_.stop_wanted()) {
            return false;
        }
        board_.pen(true, machine_.pen.down_delay, mark);
        const bool completed = follow(planner_.stroke(stroke, mark.along), mark, true);
        mark = completed ? Mark{mark.stroke + 1, 0}
                         : Mark{mark.stroke, std::max(mark.along, moves_.along())};
        board_.pen(false, lift_wait(machine_.pen), mark);
        return completed;
    }

    /// False if it had to brake before the plan's end.
    bool follow(const motion::Plan& plan, Mark mark, bool draws) {
        moves_.begin(plan);
        for (;;) {
            if (board_.stop_wanted()) stop();
            const std::optional<Move> move = moves_.next();
            if (!move) return moves_.completed();
            if (draws) mark.along = std::max(mark.along, move->along);
            board_.move(*move, mark);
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
}  // namespace plotline::drive::ebb

namespace plotline::drive {

std::unique_ptr<Driver> make_ebb_driver(Link& link, const Machine& machine) {
    return std::make_unique<ebb::EbbDriver>(link, machine);
}

}  // namespace plotline::drive
