#include "plotline/plotter.hpp"

#include <fmt/core.h>

#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "common/platform/power.hpp"
#include "host/job/plotter_task.hpp"
#include "host/job/port_notes.hpp"
#include "host/job/recovery.hpp"
#include "host/link/links.hpp"
#include "host/machines/families.hpp"

namespace plotline {
namespace {

Point jog_target(const Machine& machine, Point target) {
    // A position read from the machine is rounded to its steps.
    constexpr double rounding = 0.02;
    const Point size = machine.travel.size;
    if (machine.travel.bed().grown(rounding).contains(target)) {
        return {std::clamp(target.x, 0.0, size.x), std::clamp(target.y, 0.0, size.y)};
    }
    throw InputError(
        fmt::format("that jog would end at {}, outside the {} that {} reaches",
                    describe_position(target), format_size(size.x, size.y), machine.name),
        "jog less far; if the machine's position is wrong, `plotline jog --force` "
        "goes there anyway");
}

/// A fault that follows a suspension is no fault of the plotter's, nor of its cable's.
void blame_suspension(const Link& link, const DeviceError& error) {
    // Long enough for every driver's deadlines, and for its attempt to lift the pen.
    constexpr Time aftermath = std::chrono::seconds(45);
    const std::optional<Suspension> suspension = link.last_suspension();
    if (!suspension || link.now() > suspension->ended + aftermath) return;
    throw DeviceError(
        fmt::format("{}, and then {}", describe(*suspension), error.what()),
        std::string("the pen may still be on the paper; ") +
            (suspension->asleep ? "keep the computer awake and its lid open during a plot"
                                : "pause a plot before you suspend it"));
}

}  // namespace

std::string describe_position(Point position) {
    return fmt::format("X{} Y{} from the lower left corner", decimal(position.x, 2),
                       decimal(position.y, 2));
}

Plotter::Plotter(const Machine& machine, const std::string& port, Operator& user,
                 double simulator_speed)
    : machine_(machine),
      port_(port.empty() ? choose_port(list_ports(), machine) : link::lasting_name(port)),
      link_(link::open(port_, machine, simulator_speed)),
      pen_is_down_(job::PortNotes(port_).pen_is_down()) {
    refresh(machine, user);
}

Plotter::~Plotter() = default;

void Plotter::connect(Task& task) {
    connected_ = adjusted_ = false;
    driver_ = machines::make_driver(*link_, machine_);
    device_ = driver_->connect(task);
    connected_ = untouched_ = true;
    position_ = device_.position;
    for (const Warning& warning : device_.warnings) task.warn(warning);
}

void Plotter::refresh(const Machine& machine, Operator& user) {
    if (connected_ && position_ && !adjusted_ && machine.toml == machine_.toml) return;
    driver_.reset();
    machine_ = machine;
    Task task(*this, user);
    connect(task);
}

void Plotter::note_pen(bool down) {
    if (std::exchange(pen_is_down_, down) != down) job::PortNotes(port_).note_pen(down);
}

auto Plotter::operate(Operator& user, auto action) {
    Task task(*this, user);
    if (!connected_) connect(task);
    untouched_ = false;
    try {
        return action(task);
    } catch (const DeviceError&) {
        connected_ = false;
        driver_->make_safe();
        throw;
    }
}

std::optional<std::string> Plotter::origin_warning() const {
    if (!position_ || !job::starts_away_from_origin(machine_, *position_)) return std::nullopt;
    return fmt::format("the machine has its carriage {} from the origin",
                       format_length(distance(*position_, machine_.travel.origin)));
}

Outcome Plotter::plot(const Job& job, Operator& user, bool at_origin) {
    refresh(job.machine, user);
    return run(job, nullptr, {},
               at_origin ? PositionSource::at_origin : job::position_source_to_start(machine_),
               user);
}

Outcome Plotter::plot_from(const Job& job, std::size_t sheet, PlotPosition from, Operator& user) {
    refresh(job.machine, user);
    Checkpoint start;
    start.sheet = sheet;
    start.ink_end = from;
    start.passes_announced = StrokeIndex(job.plot_on(sheet)).pass_of(from.stroke) + 1;
    return run(job, nullptr, start, job::position_source_to_start(machine_), user);
}

std::optional<PositionSource> Plotter::check(UnfinishedPlot& plot, Operator& user) {
    connected_ = connected_ && untouched_;
    refresh(plot.job.machine, user);
    // A network may lose any amount of what a host sent before it died.
    if (plot.checkpoint.queued && is_network_port(plot.port)) {
        plot.checkpoint.queued->will_run = false;
    }
    plot.checkpoint = job::caught_up(plot.job, plot.checkpoint, device_);
    // The carriage may be moved before the plot goes on, and then no longer shows this.
    journal::Journal(plot.journal_folder, plot.id, port_).record(plot.checkpoint);
    const auto source = job::position_source_to_resume(plot.job, plot.checkpoint, device_);
    if (source == PositionSource::at_origin) {
        user.warn(
            {"the plotter has lost its position; its carriage is taken to be still parked at the "
             "origin"});
    }
    return source;
}

std::string Plotter::how_to_find_origin() const {
    // A restarted controller counts Z, too, from where it stands.
    const bool has_z = machines::family_of(machine_).lifts_by_z(machine_);
    return std::string("put the carriage at the origin") + (has_z ? ", with the pen at Z0" : "");
}

Outcome Plotter::resume(const UnfinishedPlot& plot, PositionSource source, Operator& user,
                        double back) {
    refresh(plot.job.machine, user);
    const Plot& sheet = plot.job.plot_on(plot.checkpoint.sheet);
    return run(plot.job, &plot, job::rewound(sheet, plot.checkpoint, back), source, user);
}

Outcome Plotter::run(const Job& job, const UnfinishedPlot* earlier, Checkpoint from,
                     PositionSource source, Operator& user) {
    journal::Journal journal = earlier
                                   ? journal::Journal(earlier->journal_folder, earlier->id, port_)
                                   : journal::Journal(journal_folder_for(port_), job, port_);
    if (earlier) journal.rewrite(job);
    journal_id_ = journal.id();
    position_.reset();
    note_pen(false);
    adjusted_ = true;
    untouched_ = false;
    const platform::KeepAwake awake;
    job::Notifier notifier(notify_, job, user);
    Task task(*this, user);
    task.keep_journal(journal, job);
    task.notify_through(notifier);
    task.reached(from);
    try {
        if (job::run(*driver_, job, from, source, task) == Outcome::stopped) {
            notifier.ended(Outcome::stopped);
            return Outcome::stopped;
        }
    } catch (const DeviceError& error) {
        connected_ = false;
        notifier.failed(error);
        blame_suspension(*link_, error);
        throw;
    } catch (const std::exception& error) {
        notifier.failed(error);
        throw;
    }
    journal.remove();
    if (!job.program) position_ = machine_.park_at_end();
    notifier.ended(Outcome::finished);
    return Outcome::finished;
}

bool Plotter::jog(Point step, Operator& user, bool force) {
    if (!position_) refresh(machine_, user);
    const Point target = force ? *position_ + step : jog_target(machine_, *position_ + step);
    return operate(user, [&](Task& task) {
        position_.reset();
        note_pen(false);
        driver_->wake();
        if (driver_->travel_to(target, task)) position_ = target;
        return position_.has_value();
    });
}

bool Plotter::home(Operator& user) {
    return frame({}, user);
}

bool Plotter::frame(const Box& box, Operator& user, bool at_origin) {
    std::vector<Point> corners = box.empty() ? std::vector<Point>{} : flatten(outline(box), 1);
    for (Point& corner : corners) corner = machine_.travel.to_pen().inverse()(corner);
    corners.push_back(machine_.travel.origin);
    return operate(user, [&](Task& task) {
        position_.reset();
        note_pen(false);
        job::establish_position(
            *driver_,
            at_origin ? PositionSource::at_origin : job::position_source_to_start(machine_), task);
        for (const Point corner : corners) {
            if (!driver_->travel_to(corner, task)) return false;
        }
        position_ = corners.back();
        return true;
    });
}

void Plotter::set_origin(Operator& user) {
    operate(user, [&](Task& task) {
        note_pen(false);
        job::establish_position(*driver_, PositionSource::at_origin, task);
        position_ = machine_.travel.origin;
    });
}

void Plotter::set_pen(bool down, Operator& user) {
    operate(user, [&](Task& /*task*/) {
        driver_->wake();
        if (down) driver_->lower_pen();
        note_pen(down);
    });
}

void Plotter::adjust(const std::vector<std::string>& changes, Operator& user) {
    const Machine machine = adjusted(machine_, changes);
    operate(user, [&](Task& /*task*/) {
        note_pen(false);
        driver_->wake();
        driver_->adjust(machine);
        machine_ = machine;
    });
}

void Plotter::release_motors(Operator& user) {
    operate(user, [&](Task& /*task*/) {
        note_pen(false);
        driver_->wake();
        driver_->release_motors();
    });
}

void Plotter::rest() {
    Operator nobody;
    operate(nobody, [&](Task& /*task*/) { driver_->rest(std::chrono::milliseconds(50)); });
}

}  // namespace plotline
