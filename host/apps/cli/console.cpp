#include "host/apps/cli/console.hpp"

#include <fmt/core.h>

#include <iostream>

#include "common/base/text.hpp"
#include "common/platform/terminal.hpp"

namespace plotline::cli {

using namespace std::chrono_literals;

void print_result(const Arguments& arguments, const std::string& text,
                  const nlohmann::ordered_json& json) {
    std::ostream& out = arguments.output == "-" ? std::cerr : std::cout;
    if (arguments.events) {
        out << event_line(json.contains("error") ? "error" : "end", json) << '\n';
    } else if (arguments.json) {
        out << json.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) << '\n';
    } else if (!arguments.quiet) {
        out << text;
    }
    out.flush();
}

int print_failure(const Arguments& arguments, const Error& error, ExitStatus status,
                  nlohmann::ordered_json result) {
    result["error"] = error.what();
    result["remedy"] = error.remedy();
    result["status"] = static_cast<int>(status);
    print_result(arguments, "", result);
    const bool json_has_its_place = arguments.json && arguments.output == "-";
    return json_has_its_place ? status : print_error(error, status);
}

std::string event_line(const char* event, const nlohmann::ordered_json& fields) {
    nlohmann::ordered_json line{{"event", event}};
    line.update(fields);
    return line.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

void print_message(const std::string& text) {
    std::cerr << text + '\n';
}

void print_warnings(const Warnings& warnings) {
    for (const Warning& warning : warnings) {
        print_message("warning: " + printable(warning.message()));
    }
}

bool confirm(const std::string& question, const std::string& remedy) {
    std::cerr << question << " [y/N] ";
    std::string answer;
    const bool answered = static_cast<bool>(std::getline(std::cin, answer));
    if (!platform::input_is_terminal() || !answered) std::cerr << '\n';
    if (!answered) throw UsageError("there is no terminal to ask on", remedy);
    answer = to_lower(trim(answer));
    return answer == "y" || answer == "yes";
}

ProgressBar::ProgressBar(const Arguments& arguments)
    : enabled_(!arguments.quiet && arguments.verbosity == 0 && platform::terminal_columns() > 0),
      next_(std::chrono::steady_clock::now() + 300ms) {}

bool ProgressBar::due() const {
    return enabled_ && std::chrono::steady_clock::now() >= next_;
}

void ProgressBar::show(double fraction, std::string_view note) {
    if (!due()) return;
    next_ = std::chrono::steady_clock::now() + 200ms;
    if (!platform::terminal_takes_output()) return;
    constexpr int bar_width = 24;
    fraction = std::clamp(fraction, 0.0, 1.0);
    const std::string bar(static_cast<std::size_t>(fraction * bar_width), '#');
    const std::string line =
        fmt::format("[{:-<{}}] {:3}%  {}", bar, bar_width, static_cast<int>(fraction * 100), note);
    std::cerr << '\r' + line.substr(0, platform::terminal_columns() - 1) + "\x1b[K";
    visible_ = true;
}

void ProgressBar::clear() {
    if (std::exchange(visible_, false)) std::cerr << "\r\x1b[K";
}

}  // namespace plotline::cli
