// Results go to standard output; progress, questions and warnings go to standard error.
#pragma once

#include <chrono>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "common/base/error.hpp"
#include "common/base/exit_status.hpp"
#include "host/apps/cli/arguments.hpp"

namespace plotline::cli {

/// Prints one or the other, as the arguments say. If a file is going to standard output, the
/// result gives way to it.
void print_result(const Arguments& arguments, const std::string& text,
                  const nlohmann::ordered_json& json);

/// Prints the error for people, and if the arguments ask for JSON, for scripts too, among the keys
/// of any result that there is. Returns the status.
int print_failure(const Arguments& arguments, const Error& error, ExitStatus status,
                  nlohmann::ordered_json result = nlohmann::ordered_json::object());

/// One line of `--events`, without its end.
[[nodiscard]] std::string event_line(const char* event, const nlohmann::ordered_json& fields);

void print_message(const std::string& text);
void print_warnings(const Warnings& warnings);

/// Asks a yes-or-no question. Throws UsageError, with `remedy`, if nobody is there to answer.
[[nodiscard]] bool confirm(const std::string& question, const std::string& remedy);

/// One line that is redrawn in place. It appears only on a terminal, and only for slow work.
class ProgressBar {
public:
    explicit ProgressBar(const Arguments& arguments);
    ~ProgressBar() { clear(); }
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    /// True if it is time to `show` it again.
    [[nodiscard]] bool due() const;
    void show(double fraction, std::string_view note);
    void clear();

private:
    bool enabled_;
    bool visible_ = false;
    std::chrono::steady_clock::time_point next_;
};

}  // namespace plotline::cli
