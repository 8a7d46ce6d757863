// The requests that change the drawing or move the plotter.
#include <fmt/core.h>

#include "host/apps/web/api.hpp"

namespace plotline::web {
namespace {

double number_at(const nlohmann::json& body, const char* key, double usual, double low,
                 double high) {
    const double value = body.value(key, usual);
    if (value >= low && value <= high) return value;
    throw UsageError(fmt::format("\"{}\" cannot be {}", key, value),
                     fmt::format("give a number from {} to {}", low, high));
}

}  // namespace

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
        const bool down = body.at("down");
        const auto set_pen = [=](Plotter& plotter, Operator& user) { plotter.set_pen(down, user); };
        worker_.view().job ? worker_.user().move_pen(down) : worker_.move(set_pen);
    } else if (name == "home") {
        worker_.move(body.value("here", false) ? PlotterWorker::Task<void>(&Plotter::set_origin)
                                               : &Plotter::home);
    } else if (name == "motors-off") {
        worker_.move(
            &Plotter::release_motors,
            "The motors are off. If you push the carriage to the origin, press Origin here.");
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

void Api::connect(const Body& body) {
    const std::string port = body.at("port");
    const std::vector<std::string> ports = offered_ports();
    if (std::find(ports.begin(), ports.end(), port) == ports.end()) {
        throw UsageError(fmt::format("\"{}\" is not one of this computer's serial ports", port),
                         "choose one from the list, or start the server with --port");
    }
    const double speed = number_at(body, "speed", 1, 0.1, 10'000);
    // The simulator may be whatever the drawing was prepared for; a real machine must be named.
    const DocumentView view = document_.view();
    const bool as_prepared = port == simulator_port && view.input && view.prepared;
    worker_.connect(as_prepared
                        ? view.prepared->job.machine
                        : named_machine(defaults_.options_for(view.choices), defaults_.config),
                    port, speed);
}

void Api::start(const Body& body, bool only_frame) {
    const auto prepared = job_in_view(body);
    const bool check_origin = body.value("check_origin", false);
    const auto task = [=](Plotter& plotter, Operator& user) {
        plotter.refresh(prepared->job.machine, user);
        if (check_origin && plotter.origin_warning()) {
            throw Conflict(
                "nothing has moved, because the carriage may not be where the machine has it",
                "see the warning about the origin, and then try again");
        }
        if (!only_frame) return plotter.plot(prepared->job, user);
        return plotter.frame(bounds(prepared->job.plot), user) ? Outcome::finished
                                                               : Outcome::stopped;
    };
    only_frame ? worker_.move(task) : worker_.plot(prepared, {}, task);
}

Reply Api::resume(const Body& body) {
    const std::string id = body.at("id");
    const double back = number_at(body, "back_mm", 0, 0, 1e6);
    const bool at_origin = body.value("at_origin", false);
    return slowly(Pool::reading, [=, this, stops = stops_] {
        const auto plot = std::make_shared<UnfinishedPlot>(
            load_unfinished(journal_folder_for(worker_.view().port), id));
        const auto prepared = std::make_shared<Prepared>(Prepared{plot->job, estimate(plot->job)});
        // A plot that stopped a moment ago is still in view, with its file.
        const DocumentView view = document_.view();
        const bool in_view = view.prepared && view.prepared->job.plot == prepared->job.plot;
        const auto task = [=](Plotter& plotter, Operator& user) {
            const auto source = at_origin ? PositionSource::at_origin : plotter.check(*plot, user);
            if (source) return plotter.resume(*plot, *source, user, back);
            throw Conflict("the plotter no longer knows where its carriage is",
                           plotter.how_to_find_origin() + ", say that it is there, and resume");
        };
        const auto begin = [=, this, revision = view.revision] {
            require_open();
            if (stops != stops_) {
                throw Conflict("the plot was stopped before it began", "resume it again");
            }
            worker_.plot(prepared, plot->checkpoint.ink_end, task);
            document_.cancel();
            if (!in_view || document_.view().revision != revision) document_.show(prepared);
            return state();
        };
        return Deferred{Pool::events, begin};
    });
}

}  // namespace plotline::web
