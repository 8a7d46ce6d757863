// The requests that change the drawing or move the plotter.
#include <fmt/core.h>

#include <algorithm>

#include "host/apps/web/api.hpp"
#include "host/apps/web/request_values.hpp"

namespace plotline::web {

bool Api::command(const std::string& name, const Body& body) {
    if (name == "cancel") {
        document_.cancel();
    } else if (name == "connect") {
        connect(body);
    } else if (name == "disconnect") {
        worker_.disconnect();
    } else if (name == "jog") {
        constexpr double longest = 1000;
        const Point step{number_at(body, "x", 0, -longest, longest),
                         number_at(body, "y", 0, -longest, longest)};
        const bool force = body.value("force", false);
        worker_.move([=](Plotter& plotter, Operator& user) { plotter.jog(step, user, force); });
    } else if (name == "pen") {
        move_pen(body);
    } else if (name == "home") {
        worker_.move(body.value("here", false) ? PlotterWorker::Task<void>(&Plotter::set_origin)
                                               : &Plotter::home);
    } else if (name == "motors-off") {
        worker_.move(&Plotter::release_motors,
                     "The motors are off. If you push the carriage to the origin, say that the "
                     "origin is there.");
    } else if (name == "start" || name == "frame") {
        start(body, name == "frame");
    } else if (name == "continue") {
        const auto running = worker_.view().job;
        if (!running) throw Conflict("no plot is running", "start or resume one");
        worker_.user().proceed(running->job.machine, body.value("set", std::vector<std::string>{}));
    } else if (name == "pause" || name == "stop") {
        ++stops_;
        name == "pause" ? worker_.user().pause() : worker_.user().stop();
    } else {
        return false;
    }
    return true;
}

std::shared_ptr<const Prepared> Api::job_in_view(const Body& body) const {
    const DocumentView view = document_.view();
    if (view.preparing) throw Conflict("a drawing is being prepared", "wait for it, or cancel it");
    if (body.value("revision", view.revision) != view.revision ||
        body.value("instance", instance_) != instance_) {
        throw Conflict("the drawing has just been changed", "look at it, and start again");
    }
    if (!view.prepared) throw Conflict("there is nothing to plot", "open a drawing first");
    if (!view.prepared->fits) {
        throw InputError(view.prepared->job.name + " does not fit",
                         "its warnings say what would help");
    }
    if (view.prepared->job.machine.name != worker_.view().machine) {
        throw Conflict("no " + view.prepared->job.machine.name + " is connected", "connect one");
    }
    return view.prepared;
}

Reply Api::choose(const Body& body, bool wait) {
    require_no_plot();
    std::vector<Choice> choices;
    for (const Body& option : body.at("options")) {
        const auto value = option.find("value");
        const bool boolean = value != option.end() && value->is_boolean();
        choices.push_back({option.at("name"), boolean ? value->dump() : option.value("value", "")});
    }
    return state_after(document_.choose(choices), wait);
}

std::string Api::offered_port(const std::string& port) const {
    if (std::ranges::count(offered_ports(), port) > 0) return port;
    throw UsageError(fmt::format("\"{}\" is not one of this computer's serial ports", port),
                     "choose one from the list, or start the server with --port");
}

void Api::connect(const Body& body) {
    const std::string port = offered_port(body.at("port"));
    const double speed = number_at(body, "speed", 1, 0.1, 10'000);
    const DocumentView view = document_.view();
    // An unfinished plot needs its own machine. The simulator may be whatever the drawing was
    // prepared for. Any other machine must be named.
    std::optional<Machine> machine = machine_of_plot();
    if (!machine && port == simulator_port && view.input && view.prepared) {
        machine = view.prepared->job.machine;
    }
    if (!machine) machine = named_machine(defaults_.options_for(view.choices), defaults_.config());
    worker_.connect(*machine, port, speed);
}

void Api::move_pen(const Body& body) {
    const bool down = body.at("down");
    const auto changes = body.value("set", std::vector<std::string>{});
    if (const auto running = worker_.view().job) {
        return worker_.user().move_pen(down, running->job.machine, changes);
    }
    const auto stopped = changes.empty() ? std::nullopt : machine_of_plot();
    const auto tuned = stopped ? std::make_shared<Machine>(adjusted(*stopped, changes)) : nullptr;
    worker_.move([=](Plotter& plotter, Operator& user) {
        if (!changes.empty()) plotter.adjust(changes, user);
        plotter.set_pen(down, user);
    });
    if (tuned) worker_.retune_stopped(tuned);
}

void Api::start(const Body& body, bool only_frame) {
    const auto prepared = job_in_view(body);
    const bool check_origin = body.value("check_origin", false);
    const std::optional<Checkpoint> from = place_to_start(body, prepared->job);
    const auto task = [=](Plotter& plotter, Operator& user) {
        plotter.refresh(prepared->job.machine, user);
        if (check_origin && plotter.origin_warning()) {
            throw Conflict(
                "nothing has moved, because the carriage may not be where the machine has it",
                "see the warning about the origin, and then try again");
        }
        if (!only_frame) {
            return from ? plotter.plot_from(prepared->job, from->sheet, from->ink_end, user)
                        : plotter.plot(prepared->job, user);
        }
        return plotter.frame(bounds(prepared->job), user) ? Outcome::finished : Outcome::stopped;
    };
    only_frame ? worker_.move(task) : worker_.plot(prepared, task);
}

}  // namespace plotline::web
