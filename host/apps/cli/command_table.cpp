#include "host/apps/cli/command_table.hpp"

#include <fmt/core.h>

#include "common/base/text.hpp"
#include "host/apps/cli/commands.hpp"
#include "plotline/formats.hpp"
#include "plotline/setup.hpp"

namespace plotline::cli {
namespace {

/// Such as "G-code, HP-GL or .steps".
std::string any_format_of(std::vector<std::string> names) {
    for (std::string& name : names) name = title_of(name);
    return join(std::span(names).first(names.size() - 1), ", ") + " or " + names.back();
}

class CommandTable {
public:
    CommandTable(CLI::App& app, Arguments& arguments) : app_(app), arguments_(arguments) {}

    void add_all() {
        add_common_options(app_);
        add_setup_command();
        add_file_commands();
        add_plot_commands();
        add_manual_commands();
        add_list_commands();
        add_serve_command();
        add_open_command();
    }

private:
    using Words = std::vector<std::string>;

    void add_setup_command() {
        CLI::App& setup = add_command(
            "setup",
            [](const Arguments& given) {
                return given.inkscape ? setup_inkscape(given) : cli::setup(given);
            },
            "Find your plotter, and make a profile for it",
            {"setup", "setup pen", "setup --port /dev/ttyUSB0 --name my-plotter --yes"});
        std::string steps = "Only this step:";
        for (const SetupStep& step : setup_steps()) {
            steps += fmt::format("\n{:<5} {}", step.name, step.summary);
        }
        add_word(setup, "STEP", steps);
        add_port(setup);
        add_value(setup, "--name", arguments_.name, "NAME", "Your profile's name");
        add_value(setup, "--machine", arguments_.options.machine, "NAME",
                  "The profile to start from, or one of yours to update");
        setup.add_flag("-y,--yes", arguments_.yes, "Save what can be read; ask and move nothing");
        setup.add_flag("--inkscape", arguments_.inkscape, "Only install Inkscape's extension");
    }

    void add_file_commands() {
        CLI::App& convert = add_command(
            "convert", cli::convert, "Write " + any_format_of(output_formats()),
            {"convert drawing.svg -o drawing.gcode",
             "convert drawing.svg -o preview.png --paper a4 --landscape --fit --show-travel",
             "convert drawing.svg -o - --format hpgl --machine hp7470a"});
        add_input(convert);
        add_output(convert, "A ." + join(output_formats(), ", .") + " file, or -")->required();
        convert.add_flag("--split", arguments_.split, "Write one file for each pen");

        CLI::App& simulate =
            add_command("simulate", cli::simulate, "Dry-run a plot on the simulated plotter",
                        {"simulate drawing.svg --machine axidraw-v3 -o dry-run.png",
                         "simulate job.gcode --json"});
        add_input(simulate);
        add_output(simulate, "A .png or .svg picture of what the pen drew");
        add_repeatable(simulate, "--fault", arguments_.faults, "FAULT",
                       "Make something go wrong, as in plotline-sim");
        simulate.add_option("--seed", arguments_.seed, "The seed for faults")->type_name("N");

        add_input(add_command("info", cli::info, "Show size, layers, pens, time and warnings",
                              {"info drawing.svg", "info drawing.svg --machine idraw --json"}));
    }

    void add_plot_commands() {
        CLI::App& plot = add_command(
            "plot", cli::plot, "Plot a drawing",
            {"plot drawing.svg --machine axidraw-v3",
             "plot drawing.svg --machine grbl-servo --port /dev/ttyUSB0 --paper a4 --fit --yes",
             "plot card.svg --copies 20", "plot poster.svg --tile --paper a4"});
        add_input(plot);
        add_starting_options(plot);
        add_events(plot);

        CLI::App& resume = add_command("resume", cli::resume, "Go on with an unfinished plot",
                                       {"resume", "resume --back 20mm", "resume --list"});
        add_word(resume, "ID", "Which one; by default the last");
        add_starting_options(resume);
        add_events(resume);
        resume.add_flag("--list", arguments_.list, "List the unfinished plots")
            ->excludes("--events");
        resume.add_flag("--discard", arguments_.discard, "Forget the plot instead");
        add_value(resume, "--back", arguments_.back, "LEN", "Draw the last stretch again");
        add_plot_options(resume, "Machine", "machine");
    }

    void add_manual_commands() {
        const auto manual = [&](const std::string& name, auto command, const std::string& help,
                                const Words& examples) -> CLI::App& {
            CLI::App& added = add_command(name, command, help, examples);
            add_plot_options(added, "Machine");
            add_port(added);
            return added;
        };
        add_word(manual("pen", cli::pen, "Lift or lower the pen",
                        {"pen down --machine axidraw-v3 --pen-down 25", "pen toggle"}),
                 "WAY", "up, down or toggle")
            ->required();
        CLI::App& jog = manual("jog", cli::jog, "Move the carriage, with the pen up",
                               {"jog 10 0 --machine grbl-z", "jog -1cm 5mm --machine grbl-z"});
        add_word(jog, "X", "How far to the right")->required();
        add_word(jog, "Y", "How far towards the top of the sheet");
        jog.add_flag("--force", arguments_.force, "Go even where the travel seems to end");
        manual("home", cli::home, "Send the carriage to the origin", {"home --machine grbl-z"})
            .add_flag("--here", arguments_.at_origin, "Take its place as the origin instead");
        add_word(manual("motors", cli::motors, "Let the carriage be moved by hand",
                        {"motors off --machine axidraw-v3"}),
                 "STATE", "off")
            ->required();

        CLI::App& frame =
            add_command("frame", cli::frame, "Trace a drawing's bounds, with the pen up",
                        {"frame drawing.svg --machine axidraw-v3 --paper a4 --landscape --fit"});
        add_input(frame);
        add_starting_options(frame);
    }

    void add_list_commands() {
        add_word(add_command("machines", cli::machines, "List the machine profiles, or show one",
                             {"machines", "machines grbl-servo > my-plotter.toml"}),
                 "NAME", "The profile to show");
        add_command("ports", cli::ports, "List serial ports and their likely machines", {"ports"});
    }

    void add_serve_command() {
        CLI::App& serve =
            add_command("serve", cli::serve, "Plot from a browser",
                        {"serve", "serve --machine axidraw-v3 --listen 0.0.0.0:8420"});
        add_value(serve, "--listen", arguments_.listen, "HOST:PORT",
                  "The address (default 127.0.0.1:8420)");
        add_value(serve, "--token", arguments_.token, "TOKEN", "The secret that browsers must know")
            ->envname("PLOTLINE_TOKEN");
        serve.add_flag("--open", arguments_.open, "Open the page in your browser");
        add_value(serve, "--font", arguments_.options.read.font, "FILE",
                  "The SVG stroke font for single-line text");
        add_plot_options(serve, "Machine");
        add_port(serve);
        add_quit_after(serve, "End after this long with no page open and no plot");
    }

    void add_open_command() {
        CLI::App& open =
            add_command("open", cli::open_page, "Show a drawing in your browser's page",
                        {"open drawing.svg", "open drawing.svg --no-browser"});
        add_word(open, "IN", "Any file that the page takes, or -")->required();
        open.add_flag("--no-browser", arguments_.no_browser, "Only change the page's drawing");
        add_quit_after(open, "As for serve, if one must be started (default 30)");
    }

    void add_quit_after(CLI::App& command, const std::string& help) {
        command.add_option("--quit-after")
            ->description(help)
            ->type_name("MINUTES")
            ->each([&minutes = arguments_.quit_after](const std::string& value) {
                minutes = parse_number(value);
                if (minutes.value_or(0) > 0) return;
                throw UsageError(fmt::format("--quit-after cannot be \"{}\"", printable(value)),
                                 "give a number of minutes, as in --quit-after 30");
            });
    }

    CLI::App& add_command(const std::string& name, int (*command)(const Arguments&),
                          const std::string& help, const Words& examples) {
        CLI::App& added = *app_.add_subcommand(name, help)->group("Commands");
        added.footer("Examples:\n  plotline " + join(examples, "\n  plotline "));
        added.callback([&arguments = arguments_, command] { arguments.command = command; });
        add_common_options(added);
        return added;
    }

    void add_common_options(CLI::App& command) {
        command.add_flag("--json", arguments_.json, "Print the result as JSON");
        command.add_flag("-q,--quiet", arguments_.quiet, "Print only warnings and errors");
        // Counted here: versions of CLI11 differ in when they add up a repeated flag.
        command.add_flag("-v,--verbose")
            ->description("Say more; twice, every byte")
            ->take_all()
            ->each([&count = arguments_.verbosity](const std::string& /*value*/) { ++count; });
    }

    void add_input(CLI::App& command) {
        command
            .add_option(
                "IN", arguments_.inputs,
                "An " + any_format_of(input_formats()) + " file, or -; several make a queue")
            ->type_name("")
            ->take_all()
            ->required();
        add_value(command, "--format", arguments_.format, "FORMAT",
                  "The format of -, or of an odd name");
        add_value(command, "--input-format", arguments_.input_format, "FORMAT", "The format of IN");
        add_plot_options(command, "");
    }

    CLI::Option* add_output(CLI::App& command, const std::string& help) {
        command.add_flag("--show-travel", arguments_.show_travel, "Show pen-up moves in a picture");
        return add_value(command, "-o,--output", arguments_.output, "OUT", help);
    }

    void add_port(CLI::App& command) {
        add_value(command, "--port", arguments_.port, "DEV", "The serial port, or tcp://HOST:PORT");
    }

    void add_starting_options(CLI::App& command) {
        add_port(command);
        command.add_flag("-y,--yes", arguments_.yes, "Start without asking");
        command.add_flag("--at-origin", arguments_.at_origin,
                         "The carriage has been put at the origin by hand");
    }

    void add_events(CLI::App& command) {
        command.add_flag("--events", arguments_.events,
                         "Print progress as lines of JSON, and read answers");
    }

    CLI::Option* add_word(CLI::App& command, const std::string& name, const std::string& help) {
        return command.add_option(name)->description(help)->type_name("")->each(
            [&words = arguments_.words](const std::string& word) { words.push_back(word); });
    }

    static CLI::Option* add_value(CLI::App& command, const std::string& name, std::string& value,
                                  const std::string& kind, const std::string& help) {
        return command.add_option(name, value, help)->type_name(kind);
    }

    static void add_repeatable(CLI::App& command, const std::string& name, Words& values,
                               const std::string& kind, const std::string& help) {
        command.add_option(name)->description(help)->type_name(kind)->take_all()->each(
            [&values](const std::string& value) { values.push_back(value); });
    }

    /// Those of one group, or of all.
    void add_plot_options(CLI::App& command, std::string_view only_group,
                          std::string_view left_out = {}) {
        for (const OptionSpec& spec : option_specs()) {
            if ((!only_group.empty() && spec.group != only_group) || spec.name == left_out) {
                continue;
            }
            const std::string name = fmt::format("--{}", spec.name);
            CLI::Option* option =
                spec.value.empty() ? command.add_flag(name)->disable_flag_override()
                                   : command.add_option(name)->type_name(std::string(spec.value));
            option->description(std::string(spec.help))
                ->group(std::string(spec.group))
                ->take_all()
                ->each([&options = arguments_.options, &spec](const std::string& value) {
                    set_option(options, spec.name, value);
                });
        }
    }

    CLI::App& app_;
    Arguments& arguments_;
};

}  // namespace

void add_commands(CLI::App& app, Arguments& arguments) {
    CommandTable(app, arguments).add_all();
}

}  // namespace plotline::cli
