#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/base/text.hpp"
#include "host/machines/hpgl/channel.hpp"
#include "host/machines/hpgl/family.hpp"

namespace plotline::machines::hpgl {
namespace {

std::size_t directives_before(std::span<const Directive> directives, std::size_t stroke) {
    const auto earlier = [&](const Directive& directive) {
        return directive.before_stroke < stroke;
    };
    return std::partition_point(directives.begin(), directives.end(), earlier) - directives.begin();
}

/// With no ink to keep exact, a pause need not wait for the batches on their way.
class StopAtOnce : public RequestsOnly {
public:
    explicit StopAtOnce(ProgressObserver& observer) : RequestsOnly(&observer) {}

    Request request() override {
        return RequestsOnly::request() == Request::proceed ? Request::proceed : Request::halt;
    }
};

class HpglDriver : public Driver {
public:
    HpglDriver(Link& link, Machine machine)
        : link_(link),
          machine_(std::move(machine)),
          state_(machine_),
          channel_(machine_.hpgl.answers ? make_polled_channel(link, machine_)
                                         : make_timed_channel(link, machine_)) {}

    DeviceInfo connect(ProgressObserver& observer) override {
        DeviceInfo device = channel_->connect(observer);
        state_.position = nearest_plotter_point(to_plotter_units(machine_)(device.position));
        learn_reach();
        if (!machine_.hpgl.paper_size && !reach_.contains(machine_.travel.bed())) {
            device.warnings.push_back({describe_reach()});
        }
        return device;
    }

    void wake() override {
        channel_->set_up("IN;\n" + speed_instruction(machine_));
        state_.set_speed(slowed_speed(machine_), machine_);
        if (machine_.hpgl.paper_size) {
            channel_->set_up(sheet_instruction(machine_));
            learn_reach();
        }
        // IN and PS may have moved the pen, and this finds it again.
        channel_->abort(state_);
    }

    /// A cutter's origin is set on its panel, and HP-GL has no word for it.
    void set_origin() override {
        if (!machine_.travel.homing) return;
        throw UsageError("this plotter finds its own origin", "place the drawing with --offset");
    }

    void home(ProgressObserver& observer) override {
        StopAtOnce impatient(observer);
        if (!travel_to(machine_.travel.origin, impatient)) throw Interrupted();
    }

    bool end_job(ProgressObserver& /*observer*/) override {
        if (machine_.pen.slots > 1) select_pen(0);
        return true;
    }

    Stop draw(std::span<const Path> strokes, PlotPosition from,
              ProgressObserver& observer) override {
        check_reach(bounds(strokes));
        if (state_.slot == 0) select_pen(1);
        return run(Batches(machine_, state_, strokes, {}, {from}), {from}, observer);
    }

    Stop replay(const Program& program, const Plot& plot, PlotPosition from,
                ProgressObserver& observer) override {
        const ParsedProgram parsed = parse_program(program, machine_);
        check_reach(bounds(parsed.strokes));
        std::span<const Path> strokes = parsed.strokes;
        std::span<const Directive> directives = parsed.directives;
        const auto change =
            machine_.pen.slots == 1 ? next_stop(plot, {from.stroke + 1, 0}) : std::nullopt;
        if (change && *change <= strokes.size()) {
            strokes = strokes.first(*change);
            directives = directives.first(directives_before(directives, *change));
        }
        // Only this driver knows whether a pause came before a label that counts no strokes.
        Cursor cursor{from, directives_before(directives, from.stroke + (from.along > 0 ? 1 : 0))};
        if (stopped_at_.ink_end == from) {
            cursor.directive = std::max(cursor.directive, stopped_at_.directive);
        }
        obey(settings_in_force(directives.first(cursor.directive)));

        Stop stop = run(Batches(machine_, state_, strokes, directives, cursor), cursor, observer);
        // A pause that falls on a pen change must not pass for it.
        if (stop.reason != Stop::Reason::finished && stop.ink_end.stroke != change) return stop;
        observer.drawn(stop.ink_end);
        const auto place = change ? machine_.park_for_pen() : machine_.park_at_end();
        const bool parked = !place || travel_to(*place, observer);
        if (change) return {Stop::Reason::pen_change, stop.ink_end};
        if (!parked) return {Stop::Reason::requested, stop.ink_end};
        end_job(observer);
        return stop;
    }

    bool travel_to(Point target, ProgressObserver& observer) override {
        check_reach({target, target});
        RequestsOnly watcher(&observer);
        const Cursor kept = stopped_at_;
        const Stop stop = run(Batches(machine_, state_, target), {}, watcher);
        stopped_at_ = kept;
        return stop.reason == Stop::Reason::finished;
    }

    void lift_pen() override { settle(unobserved()); }

    void lower_pen() override {
        if (state_.slot == 0) select_pen(1);
        channel_->set_up("PD;\n");
        state_.pen_down = true;
        rest(from_seconds(machine_.pen.down_delay));
    }

    void select_pen(int slot) override {
        if (slot != state_.slot) obey({pen_choice(slot)});
    }

    bool feed_paper(const std::vector<std::string>& code, ProgressObserver& observer) override {
        // A feed may leave the pen anywhere, or put it away.
        Batch batch{.text = join(code, "\n") + '\n', .seconds = machine_.paper.feed_time};
        append_move(batch.text, "PU", state_.position);
        batch.commands = {{.text_end = batch.text.size(), .seconds = batch.seconds}};
        if (machine_.pen.slots > 1) state_.slot = -1;
        try {
            RequestsOnly watcher(&observer);
            channel_->submit(batch, watcher);
            settle(watcher);
            return true;
        } catch (const CutShort&) {
            channel_->abort(state_);
            return false;
        }
    }

    void release_motors() override {
        throw UsageError("HP-GL cannot release a plotter's motors",
                         "use the arrow keys on its panel, or switch it off");
    }

    void adjust(const Machine& machine) override {
        machine_.motion = machine.motion;
        machine_.pen = machine.pen;
        state_.set_speed(slowed_speed(machine_), machine_);
        if (machine_.hpgl.top_speed > 0) {
            channel_->set_up("VS;" + speed_instruction(machine_));
        }
    }

    bool rest(Time span) override {
        link_.idle(span);
        return false;
    }

    bool stop_and_lift() override {
        channel_->abort(state_);
        state_.pen_down = false;
        return machine_.hpgl.answers;
    }

private:
    Stop run(Batches batches, Cursor from, ProgressObserver& observer) {
        Cursor sent = from;
        Cursor parsed = from;
        stopped_at_ = from;
        Batch batch;
        try {
            bool finished = false;
            while (!finished && observer.request() == Request::proceed) {
                finished = !batches.next(batch);
                if (finished) break;
                channel_->submit(batch, observer);
                stopped_at_ = std::exchange(parsed, batch.parsed);
                observer.drawn(stopped_at_.ink_end);
                sent = batch.end;
            }
            settle(observer);
            stopped_at_ = sent;
            return {finished ? Stop::Reason::finished : Stop::Reason::requested, sent.ink_end};
        } catch (const CutShort&) {
            channel_->abort(state_);
            state_.pen_down = false;
            state_.slot = -1;  // An SP may have been dropped.
            return {Stop::Reason::requested, stopped_at_.ink_end};
        }
    }

    void settle(ProgressObserver& observer) {
        channel_->settle(state_, observer);
        state_.pen_down = false;
    }

    void obey(const std::vector<Directive>& settings) {
        if (!settings.empty()) run(Batches(machine_, state_, {}, settings, {}), {}, unobserved());
    }

    void learn_reach() {
        const Affine to_bed = to_plotter_units(machine_).inverse();
        const std::optional<Box> limits = channel_->limits();
        reach_ = (limits ? to_bed(*limits) : machine_.travel.bed())
                     .grown(0.5 / machine_.motors.steps_per_mm.x);
    }

    [[nodiscard]] std::string describe_reach() const {
        return fmt::format("the plotter is set for a sheet with {:.0f} x {:.0f} mm to draw on",
                           reach_.width(), reach_.height());
    }

    /// The plotter would clip in silence.
    void check_reach(const Box& needed) const {
        if (reach_.contains(needed)) return;
        throw DeviceError(
            fmt::format("{}, but the plot reaches to {:.0f}, {:.0f} mm", describe_reach(),
                        needed.max.x, needed.max.y),
            machine_.hpgl.paper_size
                ? "set its paper switches, such as US/MET, to match hpgl.sheet, "
                  "then switch it off and on"
                : "choose a larger sheet on its panel, or name the sheet, as in --set "
                  "hpgl.sheet=a4, and fit the drawing to that");
    }

    Link& link_;
    Machine machine_;
    PlotterState state_;
    std::unique_ptr<Channel> channel_;
    Box reach_;
    Cursor stopped_at_;
};

}  // namespace

std::unique_ptr<Driver> make_driver(Link& link, const Machine& machine) {
    return std::make_unique<HpglDriver>(link, machine);
}

}  // namespace plotline::machines::hpgl
