// The commands that move a plotter by hand: pen, jog, home, frame and motors.
#include <fmt/core.h>

#include "common/base/exit_status.hpp"
#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "host/apps/cli/commands.hpp"
#include "host/apps/cli/plot_operator.hpp"
#include "host/apps/cli/preparation.hpp"
#include "plotline/json.hpp"
#include "plotline/output.hpp"

namespace plotline::cli {
namespace {

int report(const Arguments& arguments, const Plotter& plotter, const std::string& result) {
    nlohmann::ordered_json position;
    if (const auto place = plotter.position()) position = {rounded(place->x), rounded(place->y)};
    print_result(arguments, result + '\n',
                 {{"port", plotter.port()},
                  {"controller", plotter.device().identity},
                  {"position", position},
                  {"pen_down", plotter.pen_is_down()}});
    return exit_done;
}

std::unique_ptr<Plotter> connect_by_hand(const Arguments& arguments) {
    return connect(arguments, named_machine(arguments.options, load_config()), {}, Repeats::hidden);
}

}  // namespace

int pen(const Arguments& arguments) {
    const std::string way = to_lower(arguments.words.front());
    if (way != "up" && way != "down" && way != "toggle") {
        throw UsageError(fmt::format("the pen cannot go \"{}\"", printable(way)),
                         "say up, down or toggle");
    }
    const auto plotter = connect_by_hand(arguments);
    const bool down = way == "toggle" ? !plotter->pen_is_down() : way == "down";
    InterruptWatcher user;
    plotter->set_pen(down, user);
    return report(arguments, *plotter, down ? "The pen is down." : "The pen is up.");
}

int jog(const Arguments& arguments) {
    const Point step = arguments.words.size() == 1 ? parse_length_pair(arguments.words[0])
                                                   : Point{parse_length(arguments.words[0]),
                                                           parse_length(arguments.words[1])};
    const auto plotter = connect_by_hand(arguments);
    if (InterruptWatcher user; !plotter->jog(step, user, arguments.force)) throw Interrupted();
    return report(arguments, *plotter,
                  fmt::format("The carriage is at {}.", describe_position(*plotter->position())));
}

int home(const Arguments& arguments) {
    const auto plotter = connect_by_hand(arguments);
    InterruptWatcher user;
    if (arguments.at_origin) plotter->set_origin(user);
    if (!arguments.at_origin && !plotter->home(user)) throw Interrupted();
    return report(arguments, *plotter, "The carriage is at the origin.");
}

int frame(const Arguments& arguments) {
    const Prepared prepared = prepare_input(arguments, {Mode::Kind::plot});
    const auto plotter = connect(arguments, prepared.job.machine);
    check_origin(arguments, *plotter);
    InterruptWatcher user;
    if (!plotter->frame(bounds(prepared.job), user, arguments.at_origin)) {
        throw Interrupted();
    }
    return report(arguments, *plotter, describe(prepared) + "Traced its bounds.");
}

int motors(const Arguments& arguments) {
    if (to_lower(arguments.words.front()) != "off") {
        throw UsageError("motors can only be switched off", "any move switches them on again");
    }
    const auto plotter = connect_by_hand(arguments);
    InterruptWatcher user;
    plotter->release_motors(user);
    const std::string advice =
        " If you push the carriage to the origin, say so with `plotline home --here`.";
    return report(arguments, *plotter,
                  "The motors are off." + (plotter->machine().travel.homing ? "" : advice));
}

}  // namespace plotline::cli
