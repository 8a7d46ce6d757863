#include "host/apps/web/remote_operator.hpp"

#include <algorithm>
#include <utility>

#include "host/apps/web/http.hpp"

namespace plotline::web {

RemoteOperator::View RemoteOperator::view() const {
    const std::scoped_lock lock(mutex_);
    View view = view_;
    view.stopping = answer_.kind == Answer::Kind::stop;
    view.braking = request_ != plotline::Request::proceed;
    return view;
}

void RemoteOperator::reset(const Checkpoint& from) {
    const std::scoped_lock lock(mutex_);
    view_ = {};
    view_.reached = from;
    request_ = plotline::Request::proceed;
    answer_ = {};
    changed_.reset();
}

void RemoteOperator::pause() {
    const std::scoped_lock lock(mutex_);
    // A Continue that the plotter has not seen yet is taken back.
    if (answer_.kind == Answer::Kind::proceed) answer_.kind = Answer::Kind::none_yet;
    if (!view_.wait) request_ = std::max(request_, plotline::Request::pause);
}

void RemoteOperator::proceed(const Machine& machine, const std::vector<std::string>& changes) {
    const std::scoped_lock lock(mutex_);
    if (!view_.wait) throw Conflict("the plot is not waiting", "pause it first");
    if (request_ != plotline::Request::proceed) {
        throw Conflict("the plot has been stopped", "resume it");
    }
    adjust(machine, changes);
    answer_.kind = Answer::Kind::proceed;
}

void RemoteOperator::adjust(const Machine& machine, const std::vector<std::string>& changes) {
    if (!changes.empty()) {
        answer_.machine = changed_ = adjusted(changed_.value_or(machine), changes);
    }
}

std::optional<Machine> RemoteOperator::changed_machine() const {
    const std::scoped_lock lock(mutex_);
    return changed_;
}

void RemoteOperator::move_pen(bool down, const Machine& machine,
                              const std::vector<std::string>& changes) {
    const std::scoped_lock lock(mutex_);
    if (!view_.wait || answer_.kind != Answer::Kind::none_yet) {
        throw Conflict("the plot is not waiting", "pause it first");
    }
    if (!view_.wait->pen_may_move) {
        throw Conflict("the profile's own code has the pen", "move it at a later pause");
    }
    adjust(machine, changes);
    answer_.pen_down = view_.pen_down = down;
}

void RemoteOperator::stop() {
    const std::scoped_lock lock(mutex_);
    const bool again = answer_.kind == Answer::Kind::stop;
    request_ = again ? plotline::Request::halt : plotline::Request::pause;
    answer_ = {Answer::Kind::stop};
}

void RemoteOperator::reached(const Checkpoint& checkpoint) {
    const std::scoped_lock lock(mutex_);
    view_.reached = checkpoint;
    if (checkpoint.paper != Checkpoint::Paper::due) view_.countdown.reset();
    view_.has_begun = true;
}

plotline::Request RemoteOperator::request() {
    const std::scoped_lock lock(mutex_);
    return request_;
}

void RemoteOperator::waiting(const Wait& wait) {
    const std::scoped_lock lock(mutex_);
    view_.wait = wait;
    view_.countdown.reset();
    view_.pen_down = false;
    if (answer_.kind != Answer::Kind::stop) request_ = plotline::Request::proceed;
}

Answer RemoteOperator::answer() {
    const std::scoped_lock lock(mutex_);
    // From here on, a Pause is for the motion that follows.
    if (answer_.kind == Answer::Kind::proceed) view_.wait.reset();
    return std::exchange(answer_, {});
}

void RemoteOperator::proceeding() {
    const std::scoped_lock lock(mutex_);
    view_.wait.reset();
    // The machine's button may have beaten a browser, whose answer must not end the next wait.
    if (answer_.kind != Answer::Kind::stop) answer_ = {};
}

void RemoteOperator::counting_down(const std::string& message, double seconds) {
    const std::scoped_lock lock(mutex_);
    view_.countdown = {message, std::chrono::steady_clock::now(), seconds};
}

void RemoteOperator::warn(const Warning& warning) {
    const std::scoped_lock lock(mutex_);
    const auto same = [&](const Warning& earlier) { return earlier.text == warning.text; };
    if (std::ranges::none_of(view_.warnings, same)) view_.warnings.push_back(warning);
}

}  // namespace plotline::web
