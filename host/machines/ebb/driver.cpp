#include "host/machines/ebb/approach.hpp"
#include "host/machines/ebb/board.hpp"
#include "host/machines/ebb/family.hpp"
#include "host/machines/ebb/homing.hpp"
#include "host/machines/ebb/moves.hpp"
#include "host/machines/ebb/queued_ink.hpp"
#include "host/motion/estimate.hpp"
#include "host/motion/servo_waits.hpp"

namespace plotline::machines::ebb {
namespace {

using motion::Hop;

motion::ServoWaits waits_of(const Machine& machine) {
    return motion::ServoWaits(machine, machine.ebb.servo.start_time);
}

class EbbDriver : public Driver {
public:
    EbbDriver(Link& link, Machine machine)
        : machine_(std::move(machine)),
          board_(link, machine_),
          planner_(machine_),
          waits_(waits_of(machine_)),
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
        device.position_valid =
            has_origin_ && (board_.kept_origin() == Origin::known || !machine_.travel.homing);
        return device;
    }

    void wake() override {
        board_.set_up();
        lift_pen();
        if (!has_origin_) take_origin(machine_.travel.homing ? Origin::guessed : Origin::known);
    }

    void set_origin() override { take_origin(Origin::known); }

    void home(ProgressObserver& observer) override {
        has_origin_ = false;
        go_to_corner(board_, machine_, observer);
        set_origin();
    }

    Stop draw(std::span<const Path> strokes, PlotPosition from,
              ProgressObserver& observer) override {
        board_.begin(from, &observer);
        PlotPosition ink_end = from;
        hop_ = Hop::full;
        lifted_at_.reset();
        while (ink_end.stroke < strokes.size() && hop_to(strokes[ink_end.stroke], ink_end) &&
               draw_stroke(strokes, ink_end)) {
        }
        const double waited = hop_ == Hop::full ? waits_.lift(hop_) : 0;
        if (hop_ != Hop::full || waited < machine_.pen.up_delay) {
            board_.pen(PenMove::up, machine_.pen.up_delay - waited, ink_end);
        }
        board_.finish(moves_.position);
        if (lifted_at_) ink_end.along = queued_ink_.along_at(*lifted_at_);
        if (ink_end.stroke == strokes.size()) return {Stop::Reason::finished, ink_end};
        return {board_.take_button() ? Stop::Reason::button : Stop::Reason::requested, ink_end};
    }

    bool travel_to(Point target, ProgressObserver& observer) override {
        RequestsOnly watcher(&observer);
        if (pen_down_) lift_pen();
        board_.begin({}, &watcher);
        moves_.begin(planner_.travel(moves_.place(), target));
        while (const std::optional<Move> move = next_move()) board_.move(*move, {});
        board_.finish(moves_.position);
        (void)board_.take_button();
        return moves_.completed();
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
        machine_.ebb.raise_rate = machine.ebb.raise_rate;
        planner_ = motion::Planner(machine_);
        waits_ = waits_of(machine_);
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
    void take_origin(Origin origin) {
        board_.take_origin(origin);
        moves_.position = {};
        has_origin_ = true;
    }

    /// Takes the pen to where the ink ends, and lowers it. False if it was stopped first.
    bool hop_to(const Path& stroke, PlotPosition ink_end) {
        const Point first = ink_end.along > 0 ? point_along(stroke, ink_end.along) : start(stroke);
        const motion::Plan& plan = planner_.travel(moves_.place(), first);
        Approach approach(plan, hop_, machine_.pen);
        moves_.begin(plan);
        while (const std::optional<Move> move = next_move()) {
            if (approach.starts_with(*move) && !board_.stop_wanted()) {
                board_.pen(PenMove::down_to_clear, 0, ink_end);
            }
            board_.move(*move, ink_end);
        }
        if (!moves_.completed() || board_.stop_wanted()) return false;
        board_.pen(PenMove::down, waits_.lower(hop_, approach.seconds()), ink_end);
        return true;
    }

    /// Moves `ink_end` on, and lifts the pen for the next hop. False if it was stopped first.
    bool draw_stroke(std::span<const Path> strokes, PlotPosition& ink_end) {
        moves_.begin(planner_.stroke(strokes[ink_end.stroke], ink_end.along));
        queued_ink_ = QueuedInk(ink_end.along);
        bool on_paper = true;
        while (const std::optional<Move> move = next_move()) {
            if (on_paper && must_lift_at_once()) {
                on_paper = false;
                ink_end.along = queued_ink_.start();
                board_.lift_at_once(ink_end, [this](Steps steps) { lifted_at_ = steps; });
            } else if (on_paper) {
                ink_end.along = std::max(ink_end.along, move->along);
                queued_ink_.add(*move);
            }
            board_.move(*move, ink_end);
        }
        const bool completed = on_paper && moves_.completed();
        hop_ = completed ? motion::hop_after(strokes, ink_end.stroke, machine_.pen) : Hop::full;
        if (on_paper) ink_end.along = std::max(ink_end.along, moves_.along());
        if (completed) ink_end = {ink_end.stroke + 1, 0};
        board_.pen(hop_ == Hop::low ? PenMove::up_to_clear : PenMove::up, waits_.lift(hop_),
                   ink_end);
        return completed;
    }

    /// A slower servo would leave a long tail, which the resumed plot would draw again.
    bool must_lift_at_once() {
        return machine_.ebb.servo.is_brushless() && board_.firmware() >= nextdraw_firmware &&
               queued_ink_.fills_queue() && board_.stop_wanted();
    }

    std::optional<Move> next_move() {
        if (board_.stop_wanted()) stop();
        return moves_.next();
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
        board_.pen(down ? PenMove::down : PenMove::up, delay + machine_.ebb.servo.sweep_time, {});
        board_.rest({});
        pen_down_ = down;
        rested_ = {};
    }

    Machine machine_;
    Board board_;
    motion::Planner planner_;
    motion::ServoWaits waits_;
    Moves moves_;
    Hop hop_ = Hop::full;  ///< What the pen was last lifted for.
    QueuedInk queued_ink_;
    std::optional<Steps> lifted_at_;  ///< If the pen left the paper on the move.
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
    const motion::ServoWaits waits = waits_of(machine);
    const auto follow = [&](const motion::Plan& plan, const Path* /*stroke*/) {
        double seconds = 0;
        moves.begin(plan);
        while (const auto move = moves.next()) seconds += move->seconds;
        return seconds;
    };
    const auto hop_and_lower = [&](const motion::Plan& plan, Hop hop) {
        Approach approach(plan, hop, machine.pen);
        double seconds = 0;
        moves.begin(plan);
        while (const auto move = moves.next()) {
            seconds += move->seconds;
            approach.starts_with(*move);
        }
        return seconds + waits.lower(hop, approach.seconds());
    };
    return motion::estimate(plot, machine,
                            {follow, [&](Hop hop) { return waits.lift(hop); }, hop_and_lower});
}

const FamilyDescriptor descriptor{.family = Family::ebb,
                                  .make_driver = make_driver,
                                  .estimate = estimate,
                                  .setup = &setup_support};

}  // namespace plotline::machines::ebb
