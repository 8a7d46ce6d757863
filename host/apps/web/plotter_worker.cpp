#include "host/apps/web/plotter_worker.hpp"

#include <fmt/core.h>

#include <utility>

#include "host/apps/web/http.hpp"

namespace plotline::web {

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

void PlotterWorker::plot(std::shared_ptr<const Prepared> job, PlotPosition from,
                         Task<Outcome> task) {
    const std::scoped_lock lock(mutex_);
    require(Phase::idle);
    if (job->job.machine.name != view_.machine) {
        throw Conflict(fmt::format("this job is for {}, but the plotter is connected as {}",
                                   job->job.machine.name, view_.machine),
                       "disconnect, choose that machine, and connect again");
    }
    view_.job = std::move(job);
    const auto work = [this, task = std::move(task)] {
        return task(*plotter_, user_) == Outcome::finished
                   ? "The plot is finished."
                   : "Stopped, with the pen up. It can be resumed.";
    };
    begin(Phase::plotting, work, from);
}

void PlotterWorker::require(Phase phase) const {
    if (view_.phase == phase) return;
    if (view_.phase == Phase::disconnected) {
        throw Conflict("no plotter is connected", "connect one");
    }
    if (view_.phase == Phase::idle) throw Conflict("a plotter is connected", "disconnect it first");
    throw Conflict("the plotter is busy", "wait for it, or stop it");
}

void PlotterWorker::begin(Phase phase, Work work, PlotPosition from) {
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
    view_.message = std::move(message);
    view_.problem = std::move(problem);
    view_.job.reset();
}

}  // namespace plotline::web
