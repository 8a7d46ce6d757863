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
    std::string message;                  ///< How the last task ended, if well.
    std::optional<Error> problem;         ///< How it ended, if not.
    std::shared_ptr<const Prepared> job;  ///< While it is plotting.

    [[nodiscard]] bool at_rest() const {
        return phase == Phase::idle || phase == Phase::disconnected;
    }
};

/// Safe on any thread. Commands return at once, and throw Conflict if the plotter is not free.
class PlotterWorker {
public:
    /// Runs on the plotter's thread.
    template <typename Result>
    using Task = std::function<Result(Plotter&, Operator&)>;

    [[nodiscard]] WorkerView view() const;
    [[nodiscard]] RemoteOperator& user() { return user_; }

    void connect(const Machine& machine, const std::string& port, double speed);
    void disconnect();
    void move(Task<void> task, std::string message = {});
    void plot(std::shared_ptr<const Prepared> job, PlotPosition from, Task<Outcome> task);

private:
    using Phase = WorkerView::Phase;
    using Work = std::function<std::string()>;  ///< Returns the message.

    void require(Phase phase) const;
    void begin(Phase phase, Work work, PlotPosition from = {});
    void keep_working(const std::stop_token& closing);
    void perform(const Work& work);

    RemoteOperator user_;
    std::unique_ptr<Plotter> plotter_;  ///< Only for the thread.

    mutable std::mutex mutex_;
    std::condition_variable_any work_given_;
    WorkerView view_;
    Work next_work_;

    std::jthread thread_{[this](const std::stop_token& closing) { keep_working(closing); }};
};

}  // namespace plotline::web
