#include "host/apps/cli/terminal_operator.hpp"

#include <fmt/core.h>

#include <utility>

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

}  // namespace

TerminalOperator::TerminalOperator(const Arguments& arguments, const Job& job, Timeline timeline,
                                   const Checkpoint& from)
    : PlotOperator(job, std::move(timeline), from),
      resuming_(arguments.command == resume),
      bar_(arguments) {
    keyboard_->expect_keys();
}

void TerminalOperator::reached(const Checkpoint& checkpoint) {
    PlotOperator::reached(checkpoint);
    if (!bar_.due() || pause_announced_) return;
    const Progress now = progress();
    bar_.show(now.fraction, fmt::format("{} left{}", format_duration(now.seconds_left),
                                        keyboard_->present() ? "  (Space pauses)" : ""));
}

Request TerminalOperator::request() {
    if (const auto now = std::chrono::steady_clock::now(); now >= next_look_) {
        next_look_ = now + std::chrono::milliseconds(20);
        if (keyboard_->take().find_first_of(" pP") != std::string::npos) pause_asked_ = true;
    }
    const Request request = PlotOperator::request();
    if (request == Request::pause && !std::exchange(pause_announced_, true)) {
        bar_.clear();
        print_message("Pausing. Ctrl-C now stops at once, but may lose the position.");
    }
    return request;
}

void TerminalOperator::waiting(const Wait& wait) {
    bar_.clear();
    wait_is_answered_ = only_suspended(wait);
    PlotOperator::waiting(wait);
    if (wait_is_answered_) return print_message("The pen is up. `fg` goes on with the plot.");
    Interrupts::forget();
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
    if (line == "help" || line == "h" || line == "?") {
        print_message(typing_help);
        return {};
    }
    Answer answer;
    try {
        answer = interpret(line);
    } catch (const Error& error) {
        print_message(fmt::format("{}\n  {}", error.what(), error.remedy()));
    }
    if (answer.pen_down) {
        print_message(*answer.pen_down
                          ? "Lowering the pen. It is lifted again before the plot goes on."
                          : "Lifting the pen.");
    } else if (answer.kind == Answer::Kind::none_yet) {
        prompt();
    }
    return answer;
}

void TerminalOperator::prompt() const {
    print_message(
        fmt::format("Enter goes on, q stops for now, {}`help` says more.\n"
                    "Or change: speed {}, up {}, down {}",
                    pen_may_move() ? "`down` and `up` move the pen, " : "",
                    machine().motion.draw.speed, machine().pen.up, machine().pen.down));
}

/// The shell gets its terminal back as it was, and may not hand it over again.
void TerminalOperator::suspend() {
    keyboard_.reset();
    Interrupts::suspend();
    keyboard_.emplace().expect_lines();
    if (keyboard_->present() && !wait_is_answered_) prompt();
}

void TerminalOperator::proceeding() {
    PlotOperator::proceeding();
    pause_announced_ = false;
    keyboard_->expect_keys();
}

void TerminalOperator::warn(const Warning& warning) {
    bar_.clear();
    print_warnings({warning});
}

void TerminalOperator::counting_down(const std::string& message, double seconds) {
    bar_.clear();
    print_message(fmt::format("{} Going on in {}.", message, format_duration(seconds)));
}

}  // namespace plotline::cli
