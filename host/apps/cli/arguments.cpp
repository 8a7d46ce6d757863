#include "host/apps/cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <set>
#include <span>

#include "common/base/help_layout.hpp"
#include "common/base/text.hpp"
#include "host/apps/cli/command_table.hpp"
#include "host/apps/cli/commands.hpp"
#include "host/apps/cli/help_groups.hpp"

namespace plotline::cli {
namespace {

using Words = std::vector<std::string>;

class Parser {
public:
    Parser()
        : app_("Plots drawings on pen plotters, writes G-code, and dry-runs both.", "plotline") {
        app_.set_version_flag("--version", "plotline " PLOTLINE_VERSION);
        app_.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
        app_.require_subcommand(0, 1);
        app_.allow_extras();
        app_.formatter(std::make_shared<HelpLayout>(help_headings()));
        app_.get_formatter()->label("SUBCOMMAND", "COMMAND");
        app_.get_formatter()->column_width(28);
        add_commands(app_, arguments_);
        group_options(app_);
        app_.footer(R"(Examples:
  plotline setup
  plotline info drawing.svg
  plotline convert drawing.svg -o drawing.gcode --paper a4 --fit --margin 10mm
  plotline simulate drawing.svg --machine axidraw-v3 -o dry-run.png
  plotline plot drawing.svg --machine axidraw-v3

`plotline COMMAND --help` shows a command's options.
Exit status: 0 done, 1 bad input, 2 bad usage, 3 device fault, 130 interrupted.)");
    }

    std::optional<Arguments> parse(int count, const char* const* words) {
        if (count > 2 && words[1] == std::string_view("__complete")) {
            complete({words + 2, words + count});
            return std::nullopt;
        }
        try {
            app_.parse(count, words);
        } catch (const CLI::Success& request) {
            app_.exit(request);
            return std::nullopt;
        } catch (const CLI::ParseError& error) {
            reject_extras();
            throw UsageError(printable(error.what()), where_to_look());
        }
        reject_extras();
        if (arguments_.command == nullptr) {
            throw UsageError("no command was given",
                             "`plotline setup` finds your plotter, and " + where_to_look());
        }
        return arguments_;
    }

private:
    /// For the shells: prints what the last of the words after "plotline" may become.
    void complete(const Words& words) const {
        const auto named =
            app_.get_subcommands([&](const CLI::App* one) { return one->check_name(words[0]); });
        Words offered = known_words(words.size() > 1 && !named.empty() ? *named[0] : app_);
        if (words.size() > 1 && !words.back().starts_with('-')) {
            offered = values_after(words.end()[-2]);
        }
        for (const std::string& word : std::set(offered.begin(), offered.end())) {
            const bool same_kind = word.starts_with('-') == words.back().starts_with('-');
            if (same_kind && word.starts_with(words.back())) fmt::print("{}\n", word);
        }
    }

    /// Its options and its commands.
    static Words known_words(const CLI::App& command) {
        Words known;
        for (const CLI::Option* option : command.get_options()) {
            for (const std::string& name : option->get_lnames()) known.push_back("--" + name);
            for (const std::string& name : option->get_snames()) known.push_back('-' + name);
        }
        for (const CLI::App* inner : command.get_subcommands({})) {
            known.push_back(inner->get_name());
        }
        return known;
    }

    [[nodiscard]] const CLI::App& chosen() const {
        const auto commands = app_.get_subcommands();
        return commands.empty() ? app_ : *commands.front();
    }

    [[nodiscard]] std::string where_to_look() const {
        return &chosen() == &app_
                   ? "`plotline --help` lists the commands"
                   : fmt::format("`plotline {} --help` shows how to use it", chosen().get_name());
    }

    void reject_extras() const {
        Words extras = app_.remaining(true);
        std::erase(extras, "--");
        if (extras.empty()) return;
        const std::string typed = extras.front().substr(0, extras.front().find('='));
        Words known = known_words(chosen());
        // Any slip is close to a single letter.
        std::erase_if(known, [](const std::string& word) { return word.size() == 2; });
        const auto meant = closest(typed, known);
        const char* kind = typed.starts_with('-') ? "an option here"
                           : &chosen() == &app_   ? "a command"
                                                  : "expected here";
        throw UsageError(fmt::format("\"{}\" is not {}", printable(typed), kind),
                         (meant ? fmt::format("did you mean {}? ", *meant) : "") + where_to_look());
    }

    CLI::App app_;
    Arguments arguments_;
};

}  // namespace

Arguments skim_arguments(int count, const char* const* words) {
    Arguments arguments;
    for (const std::string_view word : std::span(words, static_cast<std::size_t>(count))) {
        if (word == "--") break;
        arguments.json = arguments.json || word == "--json";
        arguments.events = arguments.events || word == "--events";
    }
    return arguments;
}

std::optional<Arguments> parse_arguments(int count, const char* const* words) {
    return Parser().parse(count, words);
}

}  // namespace plotline::cli
