#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "host/machines/hpgl/channel.hpp"
#include "host/machines/hpgl/family.hpp"

namespace plotline::machines::hpgl {
namespace {

/// The first stroke after `from` that a user must load another pen for.
std::optional<std::size_t> next_pen_change(const Plot& plot, PlotPosition from) {
    std::size_t first = 0;
    for (std::size_t pass = 0; pass < plot.passes.size(); ++pass) {
        if (first > from.stroke && stops_before(plot, pass)) return first;
        first += plot.passes[pass].strokes.size();
    }
    return std::nullopt;
}

std::size_t asides_before(std::span<const Aside> asides, std::size_t stroke) {
    const auto earlier = [&](const Aside& aside) { return aside.before_stroke < stroke; };
    return std::partition_point(asides.begin(), asides.end(), earlier) - asides.begin();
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
          holder_(machine_),
          channel_(machine_.hpgl.answers ? make_polled_channel(link, machine_)
                                         : make_timed_channel(link, machine_)) {}

    DeviceInfo connect(ProgressObserver& observer) override {
        DeviceInfo device = channel_->connect(observer);
        holder_.position =
            write::nearest_plotter_point(write::to_plotter_units(machine_)(device.position));
        learn_reach();
        if (!machine_.hpgl.paper_size && !reach_.contains(machine_.travel.bed())) {
            device.warnings.push_back({describe_reach()});
        }
        return device;
    }

    void wake() override {
        channel_->set_up("IN;\n" + write::speed_instruction(machine_));
        holder_.set_speed(write::slowed_speed(machine_), machine_);
        if (machine_.hpgl.paper_size) {
            channel_->set_up(write::sheet_instruction(machine_));
            learn_reach();
        }
        // IN and PS may have moved the pen, and this finds it again.
        channel_->abort(holder_);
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
        if (holder_.slot == 0) select_pen(1);
        return run(Batches(machine_, holder_, strokes, {}, {from}), {from}, observer);
    }

    Stop replay(const Program& program, const Plot& plot, PlotPosition from,
                ProgressObserver& observer) override {
        const Script script = script_of(program, machine_);
        check_reach(bounds(script.strokes));
        std::span<const Path> strokes = script.strokes;
        std::span<const Aside> asides = script.asides;
        const auto change = machine_.pen.slots == 1 ? next_pen_change(plot, from) : std::nullopt;
        if (change && *change <= strokes.size()) {
            strokes = strokes.first(*change);
            asides = asides.first(asides_before(asides, *change));
        }
        // Marks do not count labels, so only this driver knows which of them a pause left.
        Cursor cursor{from, asides_before(asides, from.stroke + (from.along > 0 ? 1 : 0))};
        if (stopped_at_.ink_end == from) cursor.aside = std::max(cursor.aside, stopped_at_.aside);
        obey(settings_in_force(asides.first(cursor.aside)));

        Stop stop = run(Batches(machine_, holder_, strokes, asides, cursor), cursor, observer);
        // A pause that falls on a pen change must not pass for it.
        if (stop.reason != Stop::Reason::finished && stop.ink_end.stroke != change) return stop;
        observer.drawn(stop.ink_end);
        const bool parked = travel_to(machine_.travel.origin, observer);
        if (change) return {Stop::Reason::pen_change, stop.ink_end};
        if (!parked) return {Stop::Reason::requested, stop.ink_end};
        end_job(observer);
        return stop;
    }

    bool travel_to(Point target, ProgressObserver& observer) override {
        check_reach({target, target});
        RequestsOnly watcher(&observer);
        const Cursor kept = stopped_at_;
        const Stop stop = run(Batches(machine_, holder_, target), {}, watcher);
        stopped_at_ = kept;
        return stop.reason == Stop::Reason::finished;
    }

    void lift_pen() override { settle(unobserved()); }

    void lower_pen() override {
        if (holder_.slot == 0) select_pen(1);
        channel_->set_up("PD;\n");
        holder_.pen_down = true;
        rest(from_seconds(machine_.pen.down_delay));
    }

    void select_pen(int slot) override {
        if (slot != holder_.slot) obey({pen_choice(slot)});
    }

    void release_motors() override {
        throw UsageError("HP-GL cannot release a plotter's motors",
                         "use the arrow keys on its panel, or switch it off");
    }

    void adjust(const Machine& machine) override {
        machine_.motion = machine.motion;
        machine_.pen = machine.pen;
        holder_.set_speed(write::slowed_speed(machine_), machine_);
        if (machine_.hpgl.top_speed > 0) {
            channel_->set_up("VS;" + write::speed_instruction(machine_));
        }
    }

    bool rest(Time span) override {
        link_.idle(span);
        return false;
    }

    bool make_safe() noexcept override {
        try {
            channel_->abort(holder_);
            holder_.pen_down = false;
            return machine_.hpgl.answers;
        } catch (const std::exception&) {
            return false;
        }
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
            channel_->abort(holder_);
            holder_.pen_down = false;
            holder_.slot = -1;  // An SP may have been dropped.
            return {Stop::Reason::requested, stopped_at_.ink_end};
        }
    }

    void settle(ProgressObserver& observer) {
        channel_->settle(holder_, observer);
        holder_.pen_down = false;
    }

    void obey(const std::vector<Aside>& settings) {
        if (!settings.empty()) run(Batches(machine_, holder_, {}, settings, {}), {}, unobserved());
    }

    void learn_reach() {
        const Affine to_bed = write::to_plotter_units(machine_).inverse();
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
    Holder holder_;
    std::unique_ptr<Channel> channel_;
    Box reach_;
    Cursor stopped_at_;
};

}  // namespace
}  // namespace plotline::machines::hpgl

namespace plotline::machines {

std::unique_ptr<Driver> make_hpgl_driver(Link& link, const Machine& machine) {
    return std::make_unique<hpgl::HpglDriver>(link, machine);
}

}  // namespace plotline::machines
