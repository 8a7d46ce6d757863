// plotline-sim: a plotter on a pseudo-terminal.
#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <atomic>
#include <csignal>
#include <iostream>

#include "common/base/error.hpp"
#include "common/base/exit_status.hpp"
#include "common/base/files.hpp"
#include "common/base/help_layout.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "firmware-sim/dialects/dialects.hpp"
#include "firmware-sim/rig/record.hpp"
#include "firmware-sim/server/server.hpp"

namespace plotline::sim {
namespace {

struct Arguments {
    std::string machine = "plotline-uno";
    std::vector<std::string> changes;
    std::string link;
    std::string speed = "1";
    std::vector<std::string> records;
    std::vector<std::string> faults;
    std::uint64_t seed = 1;
};

std::atomic<bool> told_to_stop = false;
std::atomic<bool> told_to_push = false;

std::optional<Arguments> parse_arguments(int count, const char* const* words) {
    Arguments arguments;
    CLI::App app("A simulated plotter on a pseudo-terminal. It runs until Ctrl-C or SIGTERM.",
                 "plotline-sim");
    app.formatter(std::make_shared<HelpLayout>());
    app.set_version_flag("--version", "plotline-sim " PLOTLINE_VERSION);
    const auto add = [&](const char* name, auto& value, const char* kind, const char* help) {
        return app.add_option(name, value, help)->type_name(kind);
    };
    add("--machine", arguments.machine, "NAME|FILE", "The machine to be (default plotline-uno)");
    add("--set", arguments.changes, "KEY=VALUE", "Change a key of its profile");
    add("--link", arguments.link, "PATH", "Where its port appears")->required();
    add("--speed", arguments.speed, "N|max", "Work this many times as fast (default 1)");
    add("--record", arguments.records, "FILE", "Write what it drew as .png, .svg or .gcode");
    add("--fault", arguments.faults, "FAULT", "Make something go wrong");
    add("--seed", arguments.seed, "N", "The seed for faults");
    app.footer(faults_help() + R"(

SIGUSR1 pushes the carriage to the origin, as you would by hand.

Example:
  plotline-sim --machine grbl-z --link /tmp/plotter --speed 10 --record drawn.png &
  plotline plot drawing.svg --machine grbl-z --port /tmp/plotter)");
    try {
        app.parse(count, words);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return std::nullopt;
    } catch (const CLI::ParseError& error) {
        throw UsageError(printable(error.what()), "`plotline-sim --help` shows how to use it");
    }
    return arguments;
}

double parse_speed(const std::string& text) {
    if (to_lower(text) == "max") return std::numeric_limits<double>::infinity();
    if (const auto speed = parse_number(text); speed && *speed >= 0.01) return *speed;
    throw UsageError(fmt::format("--speed cannot be \"{}\"", printable(text)),
                     "give a number from 0.01 up, or max");
}

int run(const Arguments& arguments) {
    const double speed = parse_speed(arguments.speed);
    for (const std::string& record : arguments.records) check_record_format(extension_of(record));
    const Machine machine = load_machine(arguments.machine, arguments.changes);
    Simulator simulator(machine, make_controller, parse_faults(arguments.faults, arguments.seed));
    simulator.carriage().has_paper = !arguments.records.empty();
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        std::signal(number, [](int) { told_to_stop = true; });
    }
    std::signal(SIGUSR1, [](int) { told_to_push = true; });
    {
        PseudoTerminal port(arguments.link);
        std::cerr << fmt::format("A simulated {} is waiting on {}.\n", machine.name,
                                 printable(arguments.link));
        serve(simulator, port, speed, [&] {
            if (told_to_push.exchange(false)) simulator.carriage().put_at_origin();
            return told_to_stop.load();
        });
    }
    std::cout << describe(simulator.carriage().report());
    for (const std::string& record : arguments.records) {
        write_file(record, [&](std::ostream& out) {
            write_record(out, extension_of(record), simulator.carriage(), machine.travel.bed());
        });
        std::cout << fmt::format("Wrote {}\n", printable(record));
    }
    return exit_done;
}

}  // namespace
}  // namespace plotline::sim

int main(int argc, char** argv) {
    return plotline::run_reporting_errors([&] {
        const auto arguments = plotline::sim::parse_arguments(argc, argv);
        return arguments ? plotline::sim::run(*arguments) : 0;
    });
}
