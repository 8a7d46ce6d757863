#include "host/apps/web/backlog.hpp"

#include "host/job/journal/journal.hpp"
#include "host/job/session.hpp"

namespace plotline::web {
namespace {

std::optional<UnfinishedPlot> open_unfinished(const std::string& journal_folder,
                                              const std::string& id) {
    try {
        const journal::Entry entry = journal::load(journal_folder, id);
        const Job& job = entry.stored.job;
        const std::size_t pass = StrokeIndex(job.plot).pass_of(entry.checkpoint.ink_end.stroke);
        return UnfinishedPlot{id, job.name, job.machine.name, describe_pen(job.plot.passes[pass])};
    } catch (const InputError&) {
        return std::nullopt;
    }
}

}  // namespace

std::vector<UnfinishedPlot> Backlog::on(const std::string& journal_folder) {
    const std::scoped_lock lock(mutex_);
    const auto earlier = std::exchange(known_, {});
    std::vector<UnfinishedPlot> plots;
    for (const std::string& id : journal::unfinished(journal_folder)) {
        const Version version{std::filesystem::path(journal_folder) / id,
                              journal::last_worked_on(journal_folder, id)};
        const auto found = earlier.find(version);
        const auto& plot = known_[version] =
            found != earlier.end() ? found->second : open_unfinished(journal_folder, id);
        if (plot) plots.push_back(*plot);
    }
    return plots;
}

}  // namespace plotline::web
