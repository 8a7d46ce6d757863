// The commands that move a plotter by hand: pen, jog, home, frame and motors.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "common/base/exit_status.hpp"
#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "host/apps/cli/commands.hpp"
#include "host/apps/cli/console.hpp"
#include "host/apps/cli/setup.hpp"
#include "host/apps/cli/signals.hpp"
#include "host/job/manual.hpp"
#include "host/pipeline/machine_choice.hpp"
#include "host/pipeline/summary.hpp"

namespace plotline::cli {
namespace {

/// `action` returns false if Ctrl-C cut it short.
int operate(const Arguments& arguments, Connection& connection, const std::string& result,
            const std::function<bool(machines::Driver&, machines::ProgressObserver&)>& action) {
    InterruptWatcher watcher;
    try {
        if (!action(*connection.driver, watcher)) return exit_interrupted;
    } catch (const DeviceError&) {
        connection.driver->make_safe();
        throw;
    }
    print_result(arguments, result + '\n',
                 {{"port", connection.port}, {"controller", connection.device.identity}});
    return exit_done;
}

Machine chosen_machine(const Arguments& arguments) {
    return named_machine(arguments.options, load_config());
}

}  // namespace

int pen(const Arguments& arguments) {
    const std::string way = to_lower(arguments.words.front());
    if (way != "up" && way != "down") {
        throw UsageError(fmt::format("the pen cannot go \"{}\"", printable(way)), "say up or down");
    }
    Connection connection(arguments, chosen_machine(arguments));
    return operate(arguments, connection, fmt::format("The pen is {}.", way),
                   [&](auto& driver, auto&) {
                       driver.wake();
                       if (way == "down") driver.lower_pen();
                       return true;
                   });
}

int jog(const Arguments& arguments) {
    const Point step = arguments.words.size() == 1 ? parse_length_pair(arguments.words[0])
                                                   : Point{parse_length(arguments.words[0]),
                                                           parse_length(arguments.words[1])};
    const Machine machine = chosen_machine(arguments);
    Connection connection(arguments, machine);
    const Point from = connection.device.position;
    const Point target = arguments.force ? from + step : job::jog_target(machine, from, step);
    const Point counted = machine.travel.to_device()(target);
    const std::string result = fmt::format("The carriage is at X{} Y{} by the machine's count.",
                                           decimal(counted.x, 2), decimal(counted.y, 2));
    return operate(arguments, connection, result, [&](auto& driver, auto& observer) {
        driver.wake();
        return driver.travel_to(target, observer);
    });
}

int home(const Arguments& arguments) {
    const Machine machine = chosen_machine(arguments);
    Connection connection(arguments, machine);
    return operate(arguments, connection, "The carriage is at the origin.",
                   [&](auto& driver, auto& observer) {
                       if (!arguments.at_origin) return job::go_home(driver, machine, observer);
                       job::establish_position(driver, PositionSource::at_origin, observer);
                       return true;
                   });
}

int frame(const Arguments& arguments) {
    const Prepared prepared = prepare_input(arguments, {Mode::Kind::plot});
    const Machine& machine = prepared.job.machine;
    Connection connection(arguments, machine);
    const PositionSource source = connection.position_source_to_start(arguments, machine);
    const std::string result = describe(prepared) + "Traced its bounds.";
    return operate(arguments, connection, result, [&](auto& driver, auto& observer) {
        job::establish_position(driver, source, observer);
        return job::frame(driver, machine, bounds(prepared.job.plot), observer);
    });
}

int motors(const Arguments& arguments) {
    if (to_lower(arguments.words.front()) != "off") {
        throw UsageError("motors can only be switched off", "any move switches them on again");
    }
    const Machine machine = chosen_machine(arguments);
    Connection connection(arguments, machine);
    const std::string result = machine.travel.homing
                                   ? "The motors are off."
                                   : "The motors are off. If you push the carriage to the origin, "
                                     "say so with `plotline home --here`.";
    return operate(arguments, connection, result, [](auto& driver, auto&) {
        driver.wake();
        driver.release_motors();
        return true;
    });
}

}  // namespace plotline::cli
