#include "host/apps/cli/terminal_operator.hpp"

#include <fmt/core.h>

#include <map>

#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "host/apps/cli/commands.hpp"

namespace plotline::cli {
namespace {

constexpr const char* typing_help = R"(Type one of these, and then Enter:
  (nothing)    go on with the plot
  q            stop for now; `plotline resume` goes on later
  down, up     lower the pen, so that you can clamp it, and lift it; t does the other one
  speed 30     draw at 30 mm/s from here on
  down 25      change the pen's lower height; `up 60` changes its upper one
  KEY=VALUE    change any other speed or pen delay, as in motion.travel_speed=80)";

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
                         "`help` lists what can be typed");
    }
    if (key == keys.end()) return line;
    return fmt::format("{}={}", key->second, parse_typed_number(line.substr(gap + 1)));
}

}  // namespace

Request InterruptWatcher::request() {
    const int urgency =
        Interrupts::count() + (pause_key_pressed_ || Interrupts::told_to_suspend() ? 1 : 0);
    return urgency == 0 ? Request::proceed : urgency == 1 ? Request::pause : Request::halt;
}

TerminalOperator::TerminalOperator(const Arguments& arguments, const Job& job, Timeline timeline)
    : job_(job),
      machine_(job.machine),
      timeline_(std::move(timeline)),
      resuming_(arguments.command == resume),
      bar_(arguments) {
    keyboard_->expect_keys();
}

void TerminalOperator::reached(const Checkpoint& checkpoint) {
    ink_end_ = checkpoint.ink_end;
    if (!bar_.due() || pause_announced_) return;
    const Progress progress = progress_at(job_.plot, timeline_, ink_end_);
    bar_.show(progress.fraction, fmt::format("{} left{}", format_duration(progress.seconds_left),
                                             keyboard_->present() ? "  (Space pauses)" : ""));
}

Request TerminalOperator::request() {
    if (const auto now = std::chrono::steady_clock::now(); now >= next_look_) {
        next_look_ = now + std::chrono::milliseconds(20);
        if (keyboard_->take().find_first_of(" pP") != std::string::npos) pause_key_pressed_ = true;
    }
    const Request request = InterruptWatcher::request();
    if (request == Request::pause && !std::exchange(pause_announced_, true)) {
        bar_.clear();
        print_message("Pausing. Ctrl-C now stops at once, but may lose the position.");
    }
    return request;
}

void TerminalOperator::waiting(const Wait& wait) {
    bar_.clear();
    wait_is_answered_ = wait.reason == Wait::Reason::paused && Interrupts::told_to_suspend() &&
                        Interrupts::count() == 0 && !pause_key_pressed_;
    if (wait_is_answered_) return print_message("The pen is up. `fg` goes on with the plot.");
    Interrupts::forget();
    pause_key_pressed_ = pen_is_down_ = false;
    pen_may_move_ = wait.pen_may_move;
    keyboard_->expect_lines();
    print_message(wait.message);
    // The profile's code runs again from its start, so without a terminal no plot would get past.
    wait_is_answered_ = !keyboard_->present() && resuming_ && wait.reason == Wait::Reason::profile;
    if (keyboard_->present()) {
        prompt();
    } else if (wait_is_answered_) {
        print_message("There is no terminal to wait on, so the resumed plot goes on.");
    } else if (wait.reason != Wait::Reason::paused) {
        print_message("There is no terminal to wait on, so the plot stops here.");
    }
}

Answer TerminalOperator::answer() {
    if (Interrupts::told_to_suspend()) suspend();
    if (wait_is_answered_ && Interrupts::count() == 0) return {Answer::Kind::proceed};
    if (!keyboard_->present() || Interrupts::count() > 0 || Interrupts::told_to_quit()) {
        return {Answer::Kind::stop};
    }
    const std::string line = keyboard_->take();
    return line.empty() ? Answer{} : obey(to_lower(trim(line)));
}

Answer TerminalOperator::obey(const std::string& line) {
    if (line.empty() || line == "c" || line == "y") return {Answer::Kind::proceed};
    if (line == "q") return {Answer::Kind::stop};
    if (line == "help" || line == "h" || line == "?") {
        print_message(typing_help);
        return {};
    }
    if (const auto down = pen_request(line, pen_is_down_)) return move_pen(*down);
    Answer answer;
    try {
        answer.machine = machine_ = adjusted(machine_, {as_assignment(line)});
        if (!job_.program) timeline_ = estimate({job_.name, machine_, job_.plot});
    } catch (const Error& error) {
        print_message(fmt::format("{}\n  {}", error.what(), error.remedy()));
    }
    prompt();
    return answer;
}

Answer TerminalOperator::move_pen(bool down) {
    if (!pen_may_move_) {
        print_message("The profile's own code has the pen, which cannot be moved at this stop.");
        return {};
    }
    pen_is_down_ = down;
    print_message(down ? "Lowering the pen. It is lifted again before the plot goes on."
                       : "Lifting the pen.");
    return {.pen_down = down};
}

void TerminalOperator::prompt() const {
    print_message(
        fmt::format("Enter goes on, q stops for now, {}`help` says more.\n"
                    "Or change: speed {}, up {}, down {}",
                    pen_may_move_ ? "`down` and `up` move the pen, " : "",
                    machine_.motion.draw.speed, machine_.pen.up, machine_.pen.down));
}

/// The shell gets its terminal back as it was, and may not hand it over again.
void TerminalOperator::suspend() {
    keyboard_.reset();
    Interrupts::suspend();
    keyboard_.emplace().expect_lines();
    if (keyboard_->present() && !wait_is_answered_) prompt();
}

void TerminalOperator::proceeding() {
    pause_announced_ = false;
    keyboard_->expect_keys();
}

void TerminalOperator::warn(const Warning& warning) {
    bar_.clear();
    print_warnings({warning});
}

double TerminalOperator::fraction_done() const {
    return progress_at(job_.plot, timeline_, ink_end_).fraction;
}

}  // namespace plotline::cli
