#include "host/apps/web/backlog.hpp"

#include "plotline/journal.hpp"
#include "plotline/operator.hpp"

namespace plotline::web {
namespace {

std::optional<ListedPlot> open_unfinished(const std::string& journal_folder,
                                          const std::string& id) {
    try {
        const auto entry = load_unfinished(journal_folder, id);
        return ListedPlot{id, entry.job.name, entry.job.machine.name, describe_pen(entry.pass())};
    } catch (const InputError&) {
        return std::nullopt;
    }
}

}  // namespace

std::vector<ListedPlot> Backlog::on(const std::string& journal_folder) {
    const std::scoped_lock lock(mutex_);
    const auto earlier = std::exchange(known_, {});
    std::vector<ListedPlot> plots;
    for (const std::string& id : unfinished_plots(journal_folder)) {
        const Version version{std::filesystem::path(journal_folder) / id,
                              last_worked_on(journal_folder, id)};
        const auto found = earlier.find(version);
        const auto& plot = known_[version] =
            found != earlier.end() ? found->second : open_unfinished(journal_folder, id);
        if (plot) plots.push_back(*plot);
    }
    return plots;
}

}  // namespace plotline::web
