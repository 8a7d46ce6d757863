// The options that a browser chooses, and what they mean on top of the server's own.
#pragma once

#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "plotline/config.hpp"
#include "plotline/options.hpp"

namespace plotline::web {

/// An option as it would be typed. A switch has no value.
struct Choice {
    std::string name;
    std::string value;
};

/// The same meaning, with each switch either there without a value, or not there.
[[nodiscard]] std::vector<Choice> with_plain_switches(const std::vector<Choice>& choices);

/// Takes out those that were made for one drawing, and would come as a surprise with the next.
/// `page` is the size of that drawing's page: a sheet that only repeats it goes too.
void forget_drawing(std::vector<Choice>& choices, Point page);

/// The server's own options, which browsers add to.
class Defaults {
public:
    Defaults(Options options, Config config)
        : base(std::move(options)), config_(std::move(config)) {}

    const Options base;

    /// Both are safe on any thread.
    [[nodiscard]] Config config() const;
    void reload_config();

    /// Throws UsageError if a choice is impossible or names a file.
    [[nodiscard]] Options options_for(const std::vector<Choice>& choices) const;

    /// The name of the machine that the user has chosen, or nothing.
    [[nodiscard]] std::string machine_name(const std::vector<Choice>& choices) const;

    /// The command line that would plot the same, quoted for a shell.
    [[nodiscard]] std::string command(const std::string& name,
                                      const std::vector<Choice>& choices) const;

private:
    mutable std::mutex mutex_;
    Config config_;
};

}  // namespace plotline::web
