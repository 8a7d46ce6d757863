// The commands that move a plotter by hand: pen, jog, home, frame and motors.
#include <fmt/core.h>

#include "common/base/exit_status.hpp"
#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "host/apps/cli/commands.hpp"
#include "host/apps/cli/setup.hpp"
#include "host/apps/cli/terminal_operator.hpp"
#include "plotline/output.hpp"

namespace plotline::cli {
namespace {

int report(const Arguments& arguments, const Plotter& plotter, const std::string& result) {
    print_result(arguments, result + '\n',
                 {{"port", plotter.port()}, {"controller", plotter.device().identity}});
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
    const auto plotter = connect(arguments, chosen_machine(arguments));
    InterruptWatcher user;
    plotter->set_pen(way == "down", user);
    return report(arguments, *plotter, fmt::format("The pen is {}.", way));
}

int jog(const Arguments& arguments) {
    const Point step = arguments.words.size() == 1 ? parse_length_pair(arguments.words[0])
                                                   : Point{parse_length(arguments.words[0]),
                                                           parse_length(arguments.words[1])};
    const Machine machine = chosen_machine(arguments);
    const auto plotter = connect(arguments, machine);
    const Point target = machine.travel.to_device()(*plotter->position() + step);
    if (InterruptWatcher user; !plotter->jog(step, user, arguments.force)) return exit_interrupted;
    return report(
        arguments, *plotter,
        fmt::format("The carriage is at X{} Y{}.", decimal(target.x, 2), decimal(target.y, 2)));
}

int home(const Arguments& arguments) {
    const auto plotter = connect(arguments, chosen_machine(arguments));
    InterruptWatcher user;
    if (arguments.at_origin) plotter->set_origin(user);
    if (!arguments.at_origin && !plotter->home(user)) return exit_interrupted;
    return report(arguments, *plotter, "The carriage is at the origin.");
}

int frame(const Arguments& arguments) {
    const Prepared prepared = prepare_input(arguments, {Mode::Kind::plot});
    const auto plotter = connect(arguments, prepared.job.machine);
    check_origin(arguments, *plotter);
    InterruptWatcher user;
    if (!plotter->frame(bounds(prepared.job.plot), user, arguments.at_origin)) {
        return exit_interrupted;
    }
    return report(arguments, *plotter, describe(prepared) + "Traced its bounds.");
}

int motors(const Arguments& arguments) {
    if (to_lower(arguments.words.front()) != "off") {
        throw UsageError("motors can only be switched off", "any move switches them on again");
    }
    const Machine machine = chosen_machine(arguments);
    const auto plotter = connect(arguments, machine);
    InterruptWatcher user;
    plotter->release_motors(user);
    const std::string advice =
        " If you push the carriage to the origin, say so with `plotline home --here`.";
    return report(arguments, *plotter,
                  "The motors are off." + (machine.travel.homing ? "" : advice));
}

}  // namespace plotline::cli
