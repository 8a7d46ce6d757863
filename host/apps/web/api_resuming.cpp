// The requests about plots that were stopped or cut short.
#include <optional>
#include <tuple>

#include "host/apps/web/api.hpp"
#include "host/apps/web/request_values.hpp"

namespace plotline::web {
namespace {

/// Simulated plots are kept apart from the others, and a port says no more here than which.
std::string journal_folder_of(const nlohmann::json& body, const WorkerView& worker) {
    return journal_folder_for(body.value("port", worker.port));
}

/// With the speed and the pen heights that it was given in its pauses, or since it stopped.
UnfinishedPlot load_as_tuned(const std::string& folder, const std::string& id,
                             const WorkerView& worker) {
    UnfinishedPlot plot = load_unfinished(folder, id);
    if (worker.stopped && worker.stopped->is(folder, id)) {
        plot.job.machine = *worker.stopped->machine;
    }
    return plot;
}

/// Whoever has chosen the place has been told which pen it needs.
void go_back(UnfinishedPlot& plot, const Checkpoint& to) {
    Checkpoint& from = plot.checkpoint;
    if (std::tie(to.sheet, to.ink_end) >= std::tie(from.sheet, from.ink_end)) return;
    from.sheet = to.sheet;
    from.paper = Checkpoint::Paper::loaded;
    from.ink_end = to.ink_end;
    from.passes_announced = StrokeIndex(plot.job.plot_on(to.sheet)).pass_of(to.ink_end.stroke) + 1;
}

/// A plot that stopped a moment ago is still in view, with its file.
std::shared_ptr<const Prepared> to_show(const Job& job, const DocumentView& view) {
    const bool in_view = view.prepared && view.prepared->job.name == job.name &&
                         view.prepared->job.plot == job.plot &&
                         view.prepared->job.further_sheets == job.further_sheets &&
                         view.prepared->job.series == job.series &&
                         view.prepared->job.machine.name == job.machine.name;
    return in_view ? view.prepared : std::make_shared<Prepared>(Prepared{job, estimate(job)});
}

StoppedPlot as_stopped(const UnfinishedPlot& plot, std::shared_ptr<const Prepared> shown) {
    return {plot.journal_folder, plot.id, plot.checkpoint, std::move(shown),
            std::make_shared<Machine>(plot.job.machine)};
}

}  // namespace

void Api::put_in_view(const std::shared_ptr<const Prepared>& job) {
    document_.cancel();
    if (document_.view().prepared != job) document_.show(job);
}

Reply Api::review(const Body& body) {
    const std::string id = body.at("id");
    return slowly(Pool::reading, [=, this, folder = journal_folder_of(body, worker_.view())] {
        const UnfinishedPlot plot = load_as_tuned(folder, id, worker_.view());
        const StoppedPlot stopped = as_stopped(plot, to_show(plot.job, document_.view()));
        return Deferred{Pool::events, [=, this] {
                            require_no_plot();
                            worker_.remember(stopped);
                            put_in_view(stopped.shown);
                            return state();
                        }};
    });
}

Reply Api::discard(const Body& body) {
    const std::string id = body.at("id");
    return slowly(Pool::reading, [=, this, folder = journal_folder_of(body, worker_.view())] {
        worker_.forget(folder, id);
        discard_unfinished(folder, id);
        return state();
    });
}

Reply Api::resume(const Body& body) {
    const std::string id = body.at("id");
    const double back = number_at(body, "back_mm", 0, 0, 1e6);
    const bool at_origin = body.value("at_origin", false);

    return slowly(Pool::reading, [=, this, stops = stops_] {
        const WorkerView worker = worker_.view();
        const auto plot = std::make_shared<UnfinishedPlot>(
            load_as_tuned(journal_folder_for(worker.port), id, worker));
        const std::optional<Checkpoint> from = place_to_start(body, plot->job);
        const StoppedPlot stopped = as_stopped(*plot, to_show(plot->job, document_.view()));
        const auto prepared = std::make_shared<Prepared>(Prepared{plot->job, estimate(plot->job)});
        const auto task = [=](Plotter& plotter, Operator& user) {
            const auto source = at_origin ? PositionSource::at_origin : plotter.check(*plot, user);
            if (!source) throw PositionLost(plotter.how_to_find_origin());
            if (from) go_back(*plot, *from);
            return plotter.resume(*plot, *source, user, back);
        };
        const auto begin = [=, this] {
            require_open();
            if (stops != stops_) {
                throw Conflict("the plot was stopped before it began", "resume it again");
            }
            worker_.resume(prepared, stopped, task);
            put_in_view(stopped.shown);
            return state();
        };
        return Deferred{Pool::events, begin};
    });
}

}  // namespace plotline::web
