#include "host/apps/web/plotter_worker.hpp"

#include <fmt/core.h>

#include <exception>
#include <utility>

namespace plotline::web {

const StoppedPlot* WorkerView::stopped_in(const std::shared_ptr<const Prepared>& preview) const {
    if (job || !stopped || stopped->shown != preview) return nullptr;
    const bool could_go_on =
        phase == Phase::disconnected || journal_folder_for(port) == stopped->journal_folder;
    return could_go_on ? &*stopped : nullptr;
}

WorkerView PlotterWorker::view() const {
    const std::scoped_lock lock(mutex_);
    return view_;
}

void PlotterWorker::connect(const Machine& machine, const std::string& port, double speed) {
    const std::scoped_lock lock(mutex_);
    require(Phase::disconnected);
    view_.port = port;
    view_.machine = machine.name;
    begin(Phase::connecting, [this, machine, port, speed] {
        plotter_ = std::make_unique<Plotter>(machine, port, user_, speed);
        return "";
    });
}

void PlotterWorker::disconnect() {
    const std::scoped_lock lock(mutex_);
    require(Phase::idle);
    begin(Phase::moving, [this] {
        plotter_.reset();
        return "";
    });
}

void PlotterWorker::move(Task<void> task, std::string message) {
    const std::scoped_lock lock(mutex_);
    require(Phase::idle);
    begin(Phase::moving, [this, task = std::move(task), message = std::move(message)] {
        // Some tasks are too short to ask.
        if (user_.request() != plotline::Request::proceed) throw Interrupted();
        task(*plotter_, user_);
        return message;
    });
}

void PlotterWorker::plot(const std::shared_ptr<const Prepared>& job, Task<Outcome> task) {
    const std::scoped_lock lock(mutex_);
    begin_plot(job, {journal_folder_for(view_.port), "", {}, job, nullptr}, std::move(task));
}

void PlotterWorker::resume(std::shared_ptr<const Prepared> job, const StoppedPlot& from,
                           Task<Outcome> task) {
    const std::scoped_lock lock(mutex_);
    begin_plot(std::move(job), from, std::move(task));
    view_.stopped = from;
}

void PlotterWorker::begin_plot(std::shared_ptr<const Prepared> job, const StoppedPlot& from,
                               Task<Outcome> task) {
    require(Phase::idle);
    if (job->job.machine.name != view_.machine) {
        throw Conflict(fmt::format("this job is for {}, but the plotter is connected as {}",
                                   job->job.machine.name, view_.machine),
                       "disconnect, choose that machine, and connect again");
    }
    view_.job = std::move(job);
    view_.stopped.reset();
    view_.finished.reset();
    const auto work = [this, from, job = view_.job, task = std::move(task)] {
        plotter_->set_notify(load_config().notify);
        try {
            if (task(*plotter_, user_) == Outcome::finished) {
                const std::scoped_lock lock(mutex_);
                view_.stopped.reset();
                view_.finished = from;
                view_.finished->reached = user_.view().reached;
                return "The plot is finished.";
            }
        } catch (const PositionLost&) {
            StoppedPlot lost = from;
            lost.origin_task = plotter_->how_to_find_origin();
            remember(std::move(lost));
            throw;
        } catch (...) {
            note_stop(from, job->job.machine);
            throw;
        }
        note_stop(from, job->job.machine);
        return plotter_->resumable() ? "Stopped, with the pen up. It can be resumed."
                                     : "Stopped, with the pen up.";
    };
    begin(Phase::plotting, work, from.reached);
}

void PlotterWorker::note_stop(StoppedPlot plot, const Machine& machine) {
    const RemoteOperator::View user = user_.view();
    if (!user.has_begun || !plotter_->resumable()) return;
    plot.id = plotter_->journal_id();
    plot.reached = user.reached;
    plot.machine = std::make_shared<Machine>(user_.changed_machine().value_or(machine));
    remember(std::move(plot));
}

void PlotterWorker::remember(StoppedPlot plot) {
    const std::scoped_lock lock(mutex_);
    view_.stopped = std::move(plot);
}

void PlotterWorker::retune_stopped(std::shared_ptr<const Machine> machine) {
    const std::scoped_lock lock(mutex_);
    if (view_.stopped) view_.stopped->machine = std::move(machine);
}

void PlotterWorker::forget(const std::string& journal_folder, const std::string& id) {
    const std::scoped_lock lock(mutex_);
    if (!view_.stopped || !view_.stopped->is(journal_folder, id)) return;
    view_.stopped.reset();
    view_.message.clear();
}

void PlotterWorker::set_up(const SetupOptions& options, std::function<void(bool)> reload) {
    const std::scoped_lock lock(mutex_);
    if (!view_.at_rest()) require(Phase::idle);
    view_.port = options.port;
    view_.device = {};
    guide_.begin(options.step);
    begin(Phase::setting_up, [this, options, reload = std::move(reload)] {
        plotter_.reset();
        std::optional<SetupResult> result;
        std::string message;
        std::exception_ptr failure;
        try {
            result = plotline::set_up(options, guide_, user_);
        } catch (const Interrupted&) {
            message = "The setup was stopped. The steps that were finished are saved.";
        } catch (...) {
            failure = std::current_exception();
        }
        guide_.end(result);
        reload(result.has_value());
        if (failure) std::rethrow_exception(failure);
        return message;
    });
}

void PlotterWorker::require(Phase phase) const {
    if (view_.phase == phase) return;
    if (view_.phase == Phase::disconnected) {
        throw Conflict("no plotter is connected", "connect one");
    }
    if (view_.phase == Phase::idle) throw Conflict("a plotter is connected", "disconnect it first");
    throw Conflict("the plotter is busy", "wait for it, or stop it");
}

void PlotterWorker::begin(Phase phase, Work work, const Checkpoint& from) {
    user_.reset(from);
    view_.phase = phase;

    view_.message.clear();
    view_.problem.reset();
    next_work_ = std::move(work);
    work_given_.notify_one();
}

void PlotterWorker::keep_working(const std::stop_token& closing) {
    // A running job is stopped in good order, so that it can be resumed.
    const std::stop_callback stop_job(closing, [this] { user_.stop(); });
    for (;;) {
        std::unique_lock lock(mutex_);
        work_given_.wait(lock, closing, [&] { return next_work_ || plotter_; });
        if (closing.stop_requested()) return;
        const Work work = std::exchange(next_work_, nullptr);
        lock.unlock();
        perform(work);
    }
}

/// With no work, it keeps the link alive for a moment.
void PlotterWorker::perform(const Work& work) {
    std::string message;
    std::optional<Error> problem;
    try {
        if (!work) return plotter_->rest();
        message = work();
    } catch (const Interrupted& stop) {
        message = stop.remedy().empty() ? "Stopped." : fmt::format("Stopped; {}.", stop.remedy());
    } catch (const DeviceError& error) {
        problem = error;
        plotter_.reset();
    } catch (const std::exception&) {
        problem = current_error();
    }
    if (plotter_ && !plotter_->connected()) plotter_.reset();
    const std::scoped_lock lock(mutex_);
    next_work_ = nullptr;
    view_.phase = plotter_ ? Phase::idle : Phase::disconnected;
    view_.device = plotter_ ? plotter_->device() : DeviceInfo{};
    view_.position = plotter_ ? plotter_->position() : std::nullopt;
    view_.origin_warning = plotter_ ? plotter_->origin_warning() : std::nullopt;
    view_.pen_down = plotter_ && plotter_->pen_is_down();
    view_.message = std::move(message);
    view_.problem = std::move(problem);
    view_.job.reset();
}

}  // namespace plotline::web
