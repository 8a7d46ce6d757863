// plotline-sim: a plotter on a pseudo-terminal or on the network.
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
#include "firmware-sim/server/listener.hpp"
#include "firmware-sim/server/server.hpp"

#ifndef _WIN32
#include "firmware-sim/server/pseudo_terminal.hpp"
#endif

namespace plotline::sim {
namespace {

struct Arguments {
    std::string machine = "plotline-uno";
    std::vector<std::string> changes;
    std::string link;
    std::string listen;
    std::string speed = "1";
    std::vector<std::string> records;
    std::vector<std::string> faults;
    std::uint64_t seed = 1;
};

std::atomic<bool> told_to_stop = false;
std::atomic<bool> told_to_push = false;

#ifdef _WIN32
constexpr bool has_pseudo_terminals = false;
constexpr const char* signals_help = "";
#else
constexpr bool has_pseudo_terminals = true;
constexpr const char* signals_help =
    "\n\nSIGUSR1 pushes the carriage to the origin, as you would by hand.";
#endif

std::optional<Arguments> parse_arguments(int count, const char* const* words) {
    Arguments arguments;
    CLI::App app("A simulated plotter behind a port. It runs until Ctrl-C or SIGTERM.",
                 "plotline-sim");
    app.formatter(std::make_shared<HelpLayout>());
    app.set_version_flag("--version", "plotline-sim " PLOTLINE_VERSION);
    const auto add = [&](const char* name, auto& value, const char* kind, const char* help) {
        return app.add_option(name, value, help)->type_name(kind);
    };
    add("--machine", arguments.machine, "NAME|FILE", "The machine to be (default plotline-uno)");
    add("--set", arguments.changes, "KEY=VALUE", "Change a key of its profile");
    auto* listen = add("--listen", arguments.listen, "HOST:PORT", "Its address; port 0 picks one");
    if (has_pseudo_terminals) {
        add("--link", arguments.link, "PATH", "Where its serial port appears")->excludes(listen);
    }
    add("--speed", arguments.speed, "N|max", "Work this many times as fast (default 1)");
    add("--record", arguments.records, "FILE", "Write what it drew as .png, .svg or .gcode");
    add("--fault", arguments.faults, "FAULT", "Make something go wrong");
    add("--seed", arguments.seed, "N", "The seed for faults");
    app.footer(faults_help() + signals_help + R"(

Example, in two terminals:
  plotline-sim --machine grbl-z --listen 127.0.0.1:2323 --speed 10 --record drawn.png
  plotline plot drawing.svg --machine grbl-z --port tcp://127.0.0.1:2323)");
    try {
        app.parse(count, words);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return std::nullopt;
    } catch (const CLI::ParseError& error) {
        throw UsageError(printable(error.what()), "`plotline-sim --help` shows how to use it");
    }
    if (arguments.link.empty() && arguments.listen.empty()) {
        throw UsageError(
            has_pseudo_terminals ? "--link or --listen is required" : "--listen is required",
            "`plotline-sim --help` shows how to use it");
    }
    return arguments;
}

Listening open_port(const Arguments& arguments) {
#ifndef _WIN32
    if (!arguments.link.empty()) {
        return {std::make_unique<PseudoTerminal>(arguments.link), arguments.link};
    }
#endif
    return listen_on(arguments.listen);
}

void handle_signals() {
    const auto stop = [](int) { told_to_stop = true; };
    std::signal(SIGINT, stop);
    std::signal(SIGTERM, stop);
#ifdef _WIN32
    std::signal(SIGBREAK, stop);
#else
    std::signal(SIGHUP, stop);
    std::signal(SIGUSR1, [](int) { told_to_push = true; });
#endif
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
    handle_signals();
    {
        const Listening listening = open_port(arguments);
        std::cerr << fmt::format("A simulated {} is waiting on {}.\n", machine.name,
                                 printable(listening.name));
        serve(simulator, *listening.port, speed, [&] {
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
