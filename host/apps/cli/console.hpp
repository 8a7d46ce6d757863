// Results go to standard output; progress, questions and warnings go to standard error.
#pragma once

#include <chrono>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "common/base/error.hpp"
#include "host/apps/cli/arguments.hpp"

namespace plotline::cli {

/// Prints one or the other, as the arguments say. If a file is going to standard output, the
/// result gives way to it.
void print_result(const Arguments& arguments, const std::string& text,
                  const nlohmann::ordered_json& json);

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
