// The requests that change the drawing or move the plotter.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "host/apps/web/api.hpp"
#include "plotline/prepare.hpp"

namespace plotline::web {
namespace {

double number_at(const nlohmann::json& body, const char* key, double usual, double low,
                 double high) {
    const double value = body.value(key, usual);
    if (value >= low && value <= high) return value;
    throw UsageError(fmt::format("\"{}\" cannot be {}", key, value),
                     fmt::format("give a number from {} to {}", low, high));
}

std::string news_of(Outcome outcome) {
    return outcome == Outcome::finished ? "The plot is finished."
                                        : "Stopped, with the pen up. It can be resumed.";
}

std::string release_motors(Plotter& plotter, Operator& user) {
    plotter.release_motors(user);
    return "The motors are off. If you push the carriage to the origin, press Origin here.";
}

void make_ready(Plotter& plotter, const Prepared& prepared, bool check_origin, Operator& user) {
    plotter.refresh(prepared.job.machine, user);
    if (!check_origin || !plotter.origin_warning()) return;
    throw Conflict("nothing has moved, because the carriage may not be where the machine has it",
                   "see the warning about the origin, and then try again");
}

std::string go_on(Plotter& plotter, UnfinishedPlot& plot, bool at_origin, double back,
                  Operator& user) {
    const auto source = at_origin ? PositionSource::at_origin : plotter.check(plot, user);
    if (source) return news_of(plotter.resume(plot, *source, user, back));
    throw Conflict("the plotter no longer knows where its carriage is",
                   plotter.how_to_find_origin() + ", say that it is there, and resume");
}

/// A task with no news.
template <typename Action>
PlotterWorker::Task quietly(Action action) {
    return [action](Plotter& plotter, Operator& user) {
        action(plotter, user);
        return std::string();
    };
}

}  // namespace

bool Api::order(const std::string& name, const Body& body) {
    const auto move = [&](auto action) { worker_.move(quietly(action)); };
    const auto set_pen = [&] {
        move([down = body.at("down").get<bool>()](Plotter& plotter, auto& user) {
            plotter.set_pen(down, user);
        });
    };
    const auto home = [&] {
        move([here = body.value("here", false)](Plotter& plotter, auto& user) {
            if (here) return plotter.set_origin(user);
            plotter.home(user);
        });
    };
    const std::map<std::string, std::function<void()>> orders{
        {"cancel", [&] { document_.cancel(); }},
        {"connect", [&] { connect(body); }},
        {"disconnect", [&] { worker_.disconnect(); }},
        {"jog", [&] { jog(body); }},
        {"pen", set_pen},
        {"home", home},
        {"motors-off", [&] { worker_.move(release_motors); }},
        {"frame", [&] { frame(body); }},
        {"start", [&] { start(body); }},
        {"pause", [&] { worker_.user().pause(); }},
        {"continue", [&] { proceed(body); }},
        {"stop", [&] { worker_.user().stop(); }},
    };
    if (name == "pause" || name == "stop") ++stops_;
    const auto found = orders.find(name);
    if (found != orders.end()) found->second();
    return found != orders.end();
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

void Api::jog(const Body& body) {
    constexpr double longest_jog = 1000;
    const Point step{number_at(body, "x", 0, -longest_jog, longest_jog),
                     number_at(body, "y", 0, -longest_jog, longest_jog)};
    worker_.move(quietly([step, force = body.value("force", false)](Plotter& plotter, auto& user) {
        plotter.jog(step, user, force);
    }));
}

void Api::frame(const Body& body) {
    const auto prepared = job_in_view(body);
    const bool check_origin = body.value("check_origin", false);
    worker_.move(quietly([=](Plotter& plotter, auto& user) {
        make_ready(plotter, *prepared, check_origin, user);
        plotter.frame(bounds(prepared->job.plot), user);
    }));
}

void Api::start(const Body& body) {
    const auto prepared = job_in_view(body);
    const bool check_origin = body.value("check_origin", false);
    worker_.plot(prepared, {}, [=](Plotter& plotter, Operator& user) {
        make_ready(plotter, *prepared, check_origin, user);
        return news_of(plotter.plot(prepared->job, user));
    });
}

Reply Api::resume(const Body& body) {
    const std::string id = body.at("id");
    const double back = number_at(body, "back_mm", 0, 0, 1e6);
    const bool at_origin = body.value("at_origin", false);
    return slowly(Lane::reading, [=, this, stops = stops_] {
        const auto plot = std::make_shared<UnfinishedPlot>(
            load_unfinished(journal_folder_for(worker_.view().port), id));
        const auto prepared = std::make_shared<Prepared>(Prepared{plot->job, estimate(plot->job)});
        // A plot that stopped a moment ago is still in view, with its file.
        const DocumentView view = document_.view();
        const bool in_view = view.prepared && view.prepared->job.plot == prepared->job.plot;
        return Deferred{Lane::events, [=, this, revision = view.revision] {
                            require_open();
                            if (stops != stops_) {
                                throw Conflict("the plot was stopped before it began",
                                               "resume it again");
                            }
                            worker_.plot(prepared, plot->checkpoint.ink_end,
                                         [=](Plotter& plotter, Operator& user) {
                                             return go_on(plotter, *plot, at_origin, back, user);
                                         });
                            document_.cancel();
                            if (!in_view || document_.view().revision != revision)
                                document_.show(prepared);
                            return state();
                        }};
    });
}

Reply Api::discard(const Body& body) {
    return slowly(Lane::reading, [this, id = body.at("id").get<std::string>()] {
        discard_unfinished(journal_folder_for(worker_.view().port), id);
        return state();
    });
}

void Api::proceed(const Body& body) {
    const auto running = worker_.view().job;
    if (!running) throw Conflict("no plot is running", "start or resume one");
    worker_.user().proceed(running->job.machine, body.value("set", std::vector<std::string>{}));
}

}  // namespace plotline::web
