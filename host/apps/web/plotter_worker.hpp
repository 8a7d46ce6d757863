// Runs the plotter on a thread of its own, so that no request can hold up its stream, and a job
// goes on whether or not a browser is there.
#pragma once

#include <condition_variable>
#include <functional>
#include <thread>

#include "host/apps/web/remote_operator.hpp"
#include "plotline/plotter.hpp"
#include "plotline/prepare.hpp"

namespace plotline::web {

struct WorkerView {
    enum class Phase { disconnected, connecting, idle, moving, plotting };

    Phase phase = Phase::disconnected;
    std::string port;
    std::string machine;
    DeviceInfo device;
    std::optional<Point> position;
    std::optional<std::string> origin_warning;
    std::string news;                     ///< How the last task ended, if well.
    std::optional<Error> problem;         ///< How it ended, if not.
    std::shared_ptr<const Prepared> job;  ///< While it is plotting.
};

/// Safe on any thread. Orders return at once, and throw Conflict if the plotter is not free.
class PlotterWorker {
public:
    /// Runs on the plotter's thread, and returns the news.
    using Task = std::function<std::string(Plotter&, Operator&)>;

    PlotterWorker();

    /// Stops a running job in good order, so that it can be resumed.
    ~PlotterWorker();

    [[nodiscard]] WorkerView view() const;
    [[nodiscard]] RemoteOperator& user() { return user_; }

    void connect(const Machine& machine, const std::string& port, double speed);
    void disconnect();
    void move(Task task);
    void plot(std::shared_ptr<const Prepared> job, PlotPosition from, Task task);

private:
    using Phase = WorkerView::Phase;
    using Work = std::function<std::string()>;

    void require(Phase phase) const;
    void begin(Phase phase, Work work, PlotPosition from = {});
    void keep_working();
    void perform(const Work& work);

    RemoteOperator user_;
    std::unique_ptr<Plotter> plotter_;  ///< Only for the thread.

    mutable std::mutex mutex_;
    std::condition_variable ordered_;
    WorkerView view_;
    Work next_work_;
    bool closing_ = false;

    std::thread thread_;
};

}  // namespace plotline::web
