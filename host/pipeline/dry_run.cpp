#include "plotline/dry_run.hpp"

#include "firmware-sim/dialects/dialects.hpp"
#include "host/job/recovery.hpp"
#include "host/link/simulated_link.hpp"
#include "host/machines/families.hpp"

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

struct AbsentOperator : Operator {
    void reached(const Checkpoint& checkpoint) override {
        if (progress) progress(checkpoint.ink_end);
    }
    Answer answer() override { return {Answer::Kind::proceed}; }

    std::function<void(PlotPosition)> progress;
};

/// The simulator cannot see a pen's colour, so its lines take those of the job's, in order.
Plot colored_as(const Plot& plot, std::vector<Path> ink) {
    Plot drawn{plot.sheet, plot.paper};
    const StrokeIndex strokes(plot);
    for (std::size_t i = 0; i < ink.size(); ++i) {
        const Pen& pen = plot.passes[strokes.pass_of(i)].pen;
        if (drawn.passes.empty() || drawn.passes.back().pen != pen) drawn.passes.push_back({pen});
        drawn.passes.back().strokes.push_back(std::move(ink[i]));
    }
    return drawn;
}

}  // namespace

DryRun dry_run(const Job& job, const DryRunOptions& options) {
    sim::Simulator simulator(job.machine, sim::make_controller,
                             link::built_as_described(job.machine, options.faults));
    simulator.carriage().has_paper = options.keep_ink;
    CountingLink link(simulator);
    const auto driver = machines::make_driver(link, job.machine);
    Warnings warnings = driver->connect(machines::unobserved()).warnings;
    AbsentOperator nobody;
    nobody.progress = options.progress;
    job::run(*driver, job, {}, job::position_source_to_start(job.machine), nobody);
    simulator.settle();
    const sim::Report report = simulator.carriage().report();
    if (report.lifts == 0 && report.draw_mm == 0 && !job.plot.passes.empty()) {
        throw InputError(
            "the dry run drew nothing: the pen of " + job.machine.name + " never touched the paper",
            "check the profile's pen heights and pen commands");
    }
    return {report, colored_as(job.plot, link::ink_of(simulator.carriage())), std::move(warnings),
            link.bytes_sent};
}

}  // namespace plotline
