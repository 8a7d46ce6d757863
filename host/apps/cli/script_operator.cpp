#include "host/apps/cli/script_operator.hpp"

#include <algorithm>
#include <thread>
#include <utility>

#include "common/base/text.hpp"
#include "plotline/json.hpp"

namespace plotline::cli {
namespace {

constexpr int events_version = 1;
constexpr std::chrono::milliseconds listening_period{20};

/// The words of a line, which may be wrapped as {"answer": "WORDS"}.
std::string answer_in(const std::string& line) {
    const auto json = nlohmann::ordered_json::parse(line, nullptr, false);
    const bool wrapped = json.is_object() && json.contains("answer") && json["answer"].is_string();
    return to_lower(trim(wrapped ? json["answer"].get<std::string>() : line));
}

}  // namespace

ScriptOperator::ScriptOperator(const Prepared& prepared, const Checkpoint& from)
    : PlotOperator(prepared.job, prepared.timeline, from) {
    nlohmann::ordered_json summary{{"version", events_version}};
    summary.update(to_json(prepared));
    emit("start", summary);
}

bool ScriptOperator::agrees_to_start(const std::string& message) {
    nlohmann::ordered_json wait{{"reason", "start"}, {"message", message}};
    wait.update(progress_json());
    emit("wait", wait);
    for (listen(); !must_stop(); listen()) {
        if (answers_.empty()) {
            std::this_thread::sleep_for(listening_period);
            continue;
        }
        const bool agreed = means_continue(answers_.front());
        answers_.pop_front();
        if (agreed) {
            proceeding();
            return true;
        }
        refuse(UsageError("the plot has not begun", "say continue or stop"));
    }
    return false;
}

void ScriptOperator::reached(const Checkpoint& latest) {
    PlotOperator::reached(latest);
    const bool due = Clock::now() >= next_progress_;
    // A simulator outruns the clock. Finding a place in a long stroke is slow, so it is done less
    // and less often.
    const bool moved_on = latest.ink_end.stroke != measured_at_.stroke ||
                          latest.ink_end.along > 1.2 * measured_at_.along + 1;
    if ((!due && !moved_on) || events_.behind()) return;
    measured_at_ = latest.ink_end;
    const int percent = static_cast<int>(progress().fraction * 100);
    if (std::exchange(percent_told_, percent) == percent && !due) return;
    next_progress_ = Clock::now() + std::chrono::seconds(1);
    emit("progress", progress_json());
}

Request ScriptOperator::request() {
    if (Clock::now() >= next_look_) listen();
    return std::max(PlotOperator::request(), static_cast<Request>(std::min(stops_, 2)));
}

void ScriptOperator::waiting(const Wait& wait) {
    suspending_ = only_suspended(wait);
    PlotOperator::waiting(wait);
    if (stops_ == 0 && Interrupts::count() == 0) emit("wait", wait_json());
}

Answer ScriptOperator::answer() {
    if (Interrupts::told_to_suspend()) Interrupts::suspend();
    listen();
    pause_asked_ = false;  // The plot is at rest already.
    if (suspending_ && stops_ + Interrupts::count() == 0) return {Answer::Kind::proceed};
    if (must_stop()) return {Answer::Kind::stop};
    if (answers_.empty()) return {};
    const std::string line = std::move(answers_.front());
    answers_.pop_front();
    try {
        return interpret(line);
    } catch (const Error& error) {
        refuse(error);
        return {};
    }
}

void ScriptOperator::proceeding() {
    PlotOperator::proceeding();
    emit("continue", progress_json());
}

void ScriptOperator::warn(const Warning& warning) {
    PlotOperator::warn(warning);
    emit("warning", {{"message", warning.message()}});
}

void ScriptOperator::counting_down(const std::string& message, double seconds) {
    nlohmann::ordered_json fields{{"message", message}, {"seconds", rounded(seconds)}};
    fields.update(progress_json());
    emit("delay", fields);
}

void ScriptOperator::emit(const char* event, const nlohmann::ordered_json& fields) {
    events_.write(event_line(event, fields));
}

void ScriptOperator::refuse(const Error& error) {
    emit("refused", {{"error", error.what()}, {"remedy", error.remedy()}});
}

void ScriptOperator::listen() {
    constexpr std::size_t most_kept = 1000;
    next_look_ = Clock::now() + listening_period;
    for (std::size_t room = most_kept - answers_.size(); room > 0; --room) {
        const std::optional<std::string> line = lines_.next();
        if (!line) return;
        std::string words = answer_in(*line);
        if (means_stop(words)) {
            ++stops_;
        } else if (words == "pause") {
            pause_asked_ = true;
        } else {
            answers_.push_back(std::move(words));
        }
    }
}

bool ScriptOperator::must_stop() const {
    return stops_ > 0 || Interrupts::count() > 0 || Interrupts::told_to_quit() ||
           (answers_.empty() && lines_.ended());
}

}  // namespace plotline::cli
