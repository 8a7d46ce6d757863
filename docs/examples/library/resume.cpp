// resume: goes on with the last unfinished plot, whose next pen must be in the holder.
#include <iostream>
#include <plotline/plotline.hpp>

int main() {
    using namespace plotline;
    const std::string folder = journal_folder_for();
    const std::vector<std::string> ids = unfinished_plots(folder);
    if (ids.empty()) return 1;
    UnfinishedPlot plot = load_unfinished(folder, ids.front());

    Operator user;
    Plotter plotter(plot.job.machine, plot.port, user);
    const std::optional<PositionSource> source = plotter.check(plot, user);
    if (!source) {
        std::cerr << "First " << plotter.how_to_find_origin() << ".\n";
        return 1;  // Then resume with PositionSource::at_origin.
    }
    std::cout << (plotter.resume(plot, *source, user) == Outcome::finished ? "Done.\n"
                                                                           : "Stopped.\n");
}
