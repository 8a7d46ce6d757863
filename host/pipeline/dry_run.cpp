#include "plotline/dry_run.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "firmware-sim/dialects/dialects.hpp"
#include "host/job/recovery.hpp"
#include "host/link/simulated_link.hpp"
#include "host/machines/families.hpp"
#include "host/machines/itinerary.hpp"

namespace plotline {
namespace {

class CountingLink : public link::SimulatedLink {
public:
    using SimulatedLink::SimulatedLink;

    void send(std::string_view bytes) override {
        bytes_sent += bytes.size();
        SimulatedLink::send(bytes);
    }

    std::size_t bytes_sent = 0;
};

class AbsentOperator : public Operator {
public:
    AbsentOperator(const Job& job, const DryRunOptions& options, sim::Carriage& carriage)
        : job_(job), options_(options), carriage_(carriage), itinerary_(job, 0) {
        if (!job.plot.passes.empty()) fit_pen(0, 0);
    }

    void reached(const Checkpoint& checkpoint) override {
        if (checkpoint.sheet > sheet_ends.size()) {
            sheet_ends.push_back(carriage_.report().lifts);
            itinerary_.begin_sheet(job_, checkpoint.sheet);
            if (checkpoint.sheet == job_.distinct_sheets()) carriage_.has_paper = false;
        }
        const std::pair announced(checkpoint.sheet, checkpoint.passes_announced);
        if (std::exchange(announced_, announced) != announced && announced.second > 0) {
            fit_pen(checkpoint.sheet, announced.second - 1);
        }
        if (options_.progress) options_.progress(checkpoint.ink_end);
        if (options_.reached) options_.reached(checkpoint);
    }
    Answer answer() override { return {Answer::Kind::proceed}; }

    std::vector<std::size_t> sheet_ends;  ///< How many lines were drawn when each was taken away.

private:
    void fit_pen(std::size_t sheet, std::size_t pass) {
        carriage_.fit_pen(itinerary_.drawing(pass), job_.plot_on(sheet).passes[pass].pen.offset,
                          itinerary_.slot(pass).number);
    }

    const Job& job_;
    const DryRunOptions& options_;
    sim::Carriage& carriage_;
    machines::Itinerary itinerary_;
    std::pair<std::size_t, std::size_t> announced_;  ///< The sheet, and how many of its passes.
};

/// A pen's own speed is as much the user's word on what the machine can do as the profile's is.
Machine built_for(const Job& job) {
    Machine machine = job.machine;
    for (std::size_t sheet = 0; sheet < job.distinct_sheets(); ++sheet) {
        const machines::Itinerary itinerary(job.plot_on(sheet), job.machine);
        for (std::size_t pass = 0; pass < job.plot_on(sheet).passes.size(); ++pass) {
            double& speed = machine.motion.draw.speed;
            speed = std::max(speed, itinerary.drawing(pass).motion.draw.speed);
        }
    }
    return machine;
}

/// The simulator cannot see a pen's colour, so its lines take those of the job's, in order.
Plot colored_as(const Plot& plot, std::span<Path> ink) {
    Plot drawn{plot.sheet, plot.paper, {}, plot.label};
    const StrokeIndex strokes(plot);
    for (std::size_t i = 0; i < ink.size(); ++i) {
        const Pen& pen = plot.passes[strokes.pass_of(i)].pen;
        if (drawn.passes.empty() || drawn.passes.back().pen != pen) drawn.passes.push_back({pen});
        drawn.passes.back().strokes.push_back(std::move(ink[i]));
    }
    return drawn;
}

std::vector<Plot> ink_by_sheet(const Job& job, std::vector<Path> ink,
                               std::vector<std::size_t> ends) {
    ends.push_back(ink.size());
    std::vector<Plot> sheets;
    std::size_t first = 0;
    for (std::size_t sheet = 0; sheet < job.distinct_sheets(); ++sheet) {
        const std::size_t end = sheet < ends.size() ? std::min(ends[sheet], ink.size()) : first;
        sheets.push_back(
            colored_as(job.plot_on(sheet), std::span(ink).subspan(first, end - first)));
        first = end;
    }
    return sheets;
}

}  // namespace

DryRun dry_run(const Job& job, const DryRunOptions& options) {
    sim::Simulator simulator(built_for(job), sim::make_controller,
                             link::built_as_described(job.machine, options.faults));
    simulator.carriage().has_paper = options.keep_ink;
    CountingLink link(simulator);
    const auto driver = machines::make_driver(link, job.machine);
    Warnings warnings = driver->connect(machines::unobserved()).warnings;
    AbsentOperator nobody(job, options, simulator.carriage());
    job::run(*driver, job, {}, job::position_source_to_start(job.machine), nobody);
    simulator.settle();
    const sim::Report report = simulator.carriage().report();
    if (report.lifts == 0 && report.draw_mm == 0 && !job.plot.passes.empty()) {
        throw InputError(
            "the dry run drew nothing: the pen of " + job.machine.name + " never touched the paper",
            "check the profile's pen heights and pen commands");
    }
    std::vector<Plot> sheets =
        ink_by_sheet(job, link::ink_of(simulator.carriage()), nobody.sheet_ends);
    Plot first = std::move(sheets.front());
    sheets.erase(sheets.begin());
    return {report, std::move(first), std::move(warnings), link.bytes_sent, std::move(sheets)};
}

}  // namespace plotline
