#include "host/apps/cli/setup.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "common/base/files.hpp"
#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "host/apps/cli/console.hpp"
#include "host/apps/cli/keyboard.hpp"
#include "host/apps/cli/signals.hpp"
#include "host/job/recovery.hpp"
#include "host/link/serial_link.hpp"
#include "host/machines/families.hpp"
#include "plotline/ports.hpp"

namespace plotline::cli {
namespace {

std::string find_port(const Arguments& arguments, const Machine& machine,
                      const std::string& usual) {
    // Absolute, because the journal keeps it, and a resumption may run in another folder.
    if (!arguments.port.empty()) return std::filesystem::absolute(arguments.port);
    // A port that was unplugged may have come back under another name.
    std::error_code ignored;
    if (std::filesystem::exists(usual, ignored)) return usual;
    const Config config = load_config();
    const bool config_fits = config.machine.empty() || arguments.options.machine.empty() ||
                             arguments.options.machine == config.machine;
    if (usual.empty() && config_fits && !config.port.empty()) return config.port;
    return choose_port(list_ports(), machine);
}

DeviceInfo connect(machines::Driver& driver) {
    InterruptWatcher watcher;
    DeviceInfo device = driver.connect(watcher);
    if (Interrupts::count() > 0) throw Interrupted();
    return device;
}

}  // namespace

Format parse_format(const std::string& name, std::string_view option) {
    if (const auto format = format_named(name)) return *format;
    throw UsageError(fmt::format("{} cannot be \"{}\"", option, printable(name)),
                     "choose one of: gcode, hpgl, steps, calcomp, svg, png");
}

bool format_is_for_output(const Arguments& arguments) {
    if (arguments.format.empty() || arguments.output.empty()) return false;
    const auto by_name = format_named(extension_of(arguments.output));
    return arguments.input != "-" || !by_name || by_name == format_named(arguments.format);
}

Prepared prepare_input(const Arguments& arguments, Mode mode) {
    std::optional<Format> format;
    if (!arguments.input_format.empty()) {
        format = parse_format(arguments.input_format, "--input-format");
    } else if (!arguments.format.empty() && !format_is_for_output(arguments)) {
        format = parse_format(arguments.format, "--format");
    }
    Input input = read_input(arguments.input);
    input.format = format;
    if (arguments.input == "-") listen_to_terminal();

    ProgressBar bar(arguments);
    Options options = arguments.options;
    options.route.progress = [&](double fraction) {
        bar.show(fraction, "finding the shortest way");
    };
    Prepared prepared = prepare(std::move(input), options, mode, load_config());
    bar.clear();
    print_warnings(prepared.warnings);
    return prepared;
}

Connection::Connection(const Arguments& arguments, const Machine& machine,
                       const std::string& usual_port)
    : port(find_port(arguments, machine, usual_port)),
      link(link::open_link(port, machine.serial)),
      driver(machines::make_driver(*link, machine)),
      device(connect(*driver)) {
    if (!arguments.quiet) {
        print_message(fmt::format("Found {} on {}.", printable(device.identity), printable(port)));
    }
    print_warnings(device.warnings);
}

PositionSource Connection::position_source_to_start(const Arguments& arguments,
                                                    const Machine& machine) {
    if (arguments.at_origin) return PositionSource::at_origin;
    if (job::starts_away_from_origin(machine, device)) {
        device.warnings.push_back(
            {fmt::format("the machine counts its carriage {} from the origin; if you have pushed "
                         "it to the origin, add --at-origin",
                         format_length(distance(device.position, machine.travel.origin)))});
        print_warnings({device.warnings.back()});
    }
    return job::position_source_to_start(machine);
}

}  // namespace plotline::cli
