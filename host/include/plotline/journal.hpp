// Plots that were stopped or cut short. Each has a journal on disk until it is finished, and
// Plotter::resume goes on with it. Calls throw InputError if there is no such plot or it is
// damaged.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "host/model/job.hpp"

namespace plotline {

struct UnfinishedPlot {
    Job job;
    std::string port;
    Checkpoint checkpoint;
    std::string journal_folder, id;

    /// The pass whose pen is needed next.
    [[nodiscard]] const Pass& pass() const {
        const Plot& plot = job.plot_on(checkpoint.sheet);
        return plot.passes[StrokeIndex(plot).pass_of(checkpoint.ink_end.stroke)];
    }
};

/// True if the sheet before may still be on the bed. Resuming then asks for the next one.
[[nodiscard]] inline bool needs_paper(const Job& job, const Checkpoint& checkpoint) {
    return checkpoint.paper != Checkpoint::Paper::loaded && job.machine.paper.feed.empty();
}

/// Where the journals of a port's plots are. Simulated plots have a folder of their own, so that
/// none is ever taken up on a real machine.
[[nodiscard]] std::string journal_folder_for(const std::string& port = {});

/// The ids of the plots that are neither finished nor running, the last one worked on first.
[[nodiscard]] std::vector<std::string> unfinished_plots(const std::string& journal_folder);

[[nodiscard]] UnfinishedPlot load_unfinished(const std::string& journal_folder,
                                             const std::string& id);
void discard_unfinished(const std::string& journal_folder, const std::string& id);

/// Changes whenever the plot is worked on, and costs far less than loading it.
[[nodiscard]] std::filesystem::file_time_type last_worked_on(const std::string& journal_folder,
                                                             const std::string& id);

}  // namespace plotline
