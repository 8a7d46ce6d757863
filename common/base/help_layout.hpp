// One layout for --help, whatever the version of CLI11: the man pages and completions read it.
#pragma once

#include <CLI/CLI.hpp>
#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "common/base/text.hpp"

namespace plotline {

class HelpLayout : public CLI::Formatter {
public:
    /// Groups of options with these headings come first, and in this order.
    explicit HelpLayout(std::vector<std::string> headings = {}) : headings_(std::move(headings)) {}

    std::string make_help(const CLI::App* app, std::string name,
                          CLI::AppFormatMode mode) const override {
        std::string usage(trim(make_usage(app, name)));
        if (!usage.starts_with("Usage: ")) usage.insert(0, "Usage: ");
        const std::string footer = app->get_footer();
        return app->get_description() + '\n' + usage + '\n' + make_positionals(app) +
               groups_of(*app) + make_subcommands(app, mode) +
               (footer.empty() ? "" : '\n' + footer + '\n');
    }

    std::string make_group(std::string group, bool is_positional,
                           std::vector<const CLI::Option*> options) const override {
        std::string text = '\n' + group.substr(0, 1) + to_lower(group.substr(1)) + ":\n";
        for (const CLI::Option* option : options) {
            text += row(make_option_name(option, is_positional) + make_option_opts(option),
                        make_option_desc(option));
        }
        return text;
    }

    std::string make_subcommand(const CLI::App* command) const override {
        return row(command->get_name(), command->get_description());
    }

private:
    [[nodiscard]] std::string groups_of(const CLI::App& app) const {
        std::vector<std::string> groups = app.get_groups();
        std::ranges::stable_sort(groups, {}, [&](const std::string& group) {
            return std::ranges::find(headings_, group);
        });
        std::string text;
        for (const std::string& group : groups) {
            const auto options = app.get_options([&](const CLI::Option* option) {
                return option->get_group() == group && option->nonpositional();
            });
            if (!group.empty() && !options.empty()) text += make_group(group, false, options);
        }
        return text;
    }

    [[nodiscard]] std::string row(const std::string& name, const std::string& description) const {
        std::string text = "  " + name;
        const std::string new_line = '\n' + std::string(column_width_, ' ');
        text +=
            text.size() < column_width_ ? std::string(column_width_ - text.size(), ' ') : new_line;
        for (const char c : description) text += c == '\n' ? new_line : std::string(1, c);
        return text + '\n';
    }

    std::vector<std::string> headings_;
};

}  // namespace plotline
