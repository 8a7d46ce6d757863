#include "host/apps/cli/plot_operator.hpp"

#include <fmt/core.h>

#include <map>
#include <utility>

#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "host/job/notifier.hpp"
#include "plotline/json.hpp"

namespace plotline::cli {
namespace {

/// True for down.
std::optional<bool> pen_request(std::string_view line, bool is_down) {
    if (line.starts_with("pen ")) line = trim(line.substr(3));
    if (line == "down" || line == "d") return true;
    if (line == "up" || line == "u") return false;
    if (line == "toggle" || line == "t") return !is_down;
    return std::nullopt;
}

/// "speed 30" is short for "motion.draw_speed=30".
std::string as_assignment(const std::string& line) {
    const std::map<std::string, std::string> keys{
        {"speed", "motion.draw_speed"}, {"up", "pen.up"}, {"down", "pen.down"}};
    const std::size_t gap = line.find_first_of(" =");
    const auto key = keys.find(line.substr(0, gap));
    if (key == keys.end() ? line.find('=') == std::string::npos : gap == std::string::npos) {
        throw UsageError(fmt::format("\"{}\" means nothing here", printable(line)),
                         "say continue, stop, up, down, speed 30 or KEY=VALUE");
    }
    if (key == keys.end()) return line;
    return fmt::format("{}={}", key->second, parse_typed_number(line.substr(gap + 1)));
}

}  // namespace

bool means_continue(std::string_view line) {
    return line.empty() || line == "continue" || line == "c" || line == "y";
}

bool means_stop(std::string_view line) {
    return line == "stop" || line == "q";
}

Request InterruptWatcher::request() {
    const int urgency =
        Interrupts::count() + (pause_asked_ || Interrupts::told_to_suspend() ? 1 : 0);
    return urgency == 0 ? Request::proceed : urgency == 1 ? Request::pause : Request::halt;
}

PlotOperator::PlotOperator(const Job& job, Timeline timeline, const Checkpoint& from)
    : job_(job), machine_(job.machine), timeline_(std::move(timeline)), checkpoint_(from) {}

void PlotOperator::waiting(const Wait& wait) {
    wait_ = wait;
    pause_asked_ = pen_is_down_ = false;
}

bool PlotOperator::only_suspended(const Wait& wait) const {
    return wait.reason == Wait::Reason::paused && Interrupts::told_to_suspend() &&
           Interrupts::count() == 0 && !pause_asked_;
}

Answer PlotOperator::interpret(const std::string& line) {
    if (means_continue(line)) return {Answer::Kind::proceed};
    if (means_stop(line)) return {Answer::Kind::stop};
    if (const auto down = pen_request(line, pen_is_down_)) {
        if (!pen_may_move()) {
            throw UsageError("the profile's own code has the pen", "move it at a later stop");
        }
        pen_is_down_ = *down;
        return {.pen_down = down};
    }
    machine_ = adjusted(machine_, {as_assignment(line)});
    if (!job_.program) {
        Job changed = job_;
        changed.machine = machine_;
        timeline_ = estimate(changed);
    }
    return {.machine = machine_};
}

nlohmann::ordered_json PlotOperator::progress_json() const {
    const Progress now = progress();
    const Pass& pass = job::pass_at(job_, checkpoint_);
    return {{"fraction", rounded(now.fraction)},
            {"seconds_left", rounded(now.seconds_left)},
            {"sheet", now.sheet + 1},
            {"sheet_count", job_.sheet_count()},
            {"pen",
             {{"name", pass.pen.name},
              {"color", to_hex(pass.pen.color)},
              {"width_mm", rounded(pass.pen.width)},
              {"layers", pass.layers}}}};
}

nlohmann::ordered_json PlotOperator::wait_json() const {
    const Wait wait = wait_.value_or(Wait{Wait::Reason::paused, "Stopped."});
    nlohmann::ordered_json json{{"reason", job::name_of(wait.reason)}, {"message", wait.message}};
    json.update(progress_json());
    return json;
}

}  // namespace plotline::cli
