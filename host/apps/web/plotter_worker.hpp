// Runs the plotter on a thread of its own, so that no request can hold up its stream, and a job
// goes on whether or not a browser is there.
#pragma once

#include <condition_variable>
#include <functional>
#include <thread>

#include "host/apps/web/http.hpp"
#include "host/apps/web/remote_guide.hpp"
#include "host/apps/web/remote_operator.hpp"
#include "plotline/plotter.hpp"
#include "plotline/prepare.hpp"

namespace plotline::web {

/// A plot that is not running, as far as it is known to have got.
struct StoppedPlot {
    std::string journal_folder, id;
    Checkpoint reached;
    std::shared_ptr<const Prepared> shown;   ///< What stands for it in the preview.
    std::shared_ptr<const Machine> machine;  ///< With the changes that were made in its pauses.
    std::optional<std::string> origin_task = {};  ///< What must be done, if its position is lost.

    [[nodiscard]] bool is(const std::string& folder, const std::string& other_id) const {
        return journal_folder == folder && id == other_id;
    }
};

class PositionLost : public Conflict {
public:
    /// `origin_task` is such as "put the carriage at the origin".
    explicit PositionLost(const std::string& origin_task)
        : Conflict("the plotter no longer knows where its carriage is",
                   origin_task + ", say that it is there, and resume") {}
};

struct WorkerView {
    enum class Phase { disconnected, connecting, idle, moving, plotting, setting_up };

    Phase phase = Phase::disconnected;
    std::string port;
    std::string machine;
    DeviceInfo device;
    std::optional<Point> position;
    std::optional<std::string> origin_warning;
    std::string message;                  ///< How the last task ended, if well.
    std::optional<Error> problem;         ///< How it ended, if not.
    std::shared_ptr<const Prepared> job;  ///< While it is plotting.
    bool pen_down = false;                ///< Outside a plot.
    std::optional<StoppedPlot> finished;  ///< The last plot, if it drew all.
    std::optional<StoppedPlot> stopped;   ///< The last one that was stopped or looked at.

    /// That one, if it is the job in the preview and could go on at this port.
    [[nodiscard]] const StoppedPlot* stopped_in(
        const std::shared_ptr<const Prepared>& preview) const;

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
    [[nodiscard]] RemoteGuide& guide() { return guide_; }

    void connect(const Machine& machine, const std::string& port, double speed);
    void disconnect();
    void move(Task<void> task, std::string message = {});
    void plot(const std::shared_ptr<const Prepared>& job, Task<Outcome> task);
    void resume(std::shared_ptr<const Prepared> job, const StoppedPlot& from, Task<Outcome> task);

    /// Lets go of the plotter first. A setup saves as it goes, so `reload` is called however it
    /// ends.
    void set_up(const SetupOptions& options, std::function<void(bool finished)> reload);

    void remember(StoppedPlot plot);
    void retune_stopped(std::shared_ptr<const Machine> machine);
    void forget(const std::string& journal_folder, const std::string& id);

private:
    using Phase = WorkerView::Phase;
    using Work = std::function<std::string()>;  ///< Returns the message.

    // These three need the lock.
    void require(Phase phase) const;
    void begin(Phase phase, Work work, const Checkpoint& from = {});
    void begin_plot(std::shared_ptr<const Prepared> job, const StoppedPlot& from,
                    Task<Outcome> task);

    void note_stop(StoppedPlot plot, const Machine& machine);
    void keep_working(const std::stop_token& closing);
    void perform(const Work& work);

    RemoteOperator user_;
    RemoteGuide guide_;
    std::unique_ptr<Plotter> plotter_;  ///< Only for the thread.

    mutable std::mutex mutex_;
    std::condition_variable_any work_given_;
    WorkerView view_;
    Work next_work_;

    std::jthread thread_{[this](const std::stop_token& closing) { keep_working(closing); }};
};

}  // namespace plotline::web
