// The unfinished plots that the page offers to resume.
#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace plotline::web {

struct ListedPlot {
    std::string id;
    std::string name;
    std::string machine;
    std::string pen;  ///< The one to load before going on.
};

/// Safe on any thread. Pages ask every few seconds and a job may be huge, so each is opened only
/// when it has changed.
class Backlog {
public:
    /// The last one worked on first. Damaged ones are left out: `plotline resume --list` names
    /// them.
    [[nodiscard]] std::vector<ListedPlot> on(const std::string& journal_folder);

private:
    using Version = std::pair<std::filesystem::path, std::filesystem::file_time_type>;

    std::mutex mutex_;
    std::map<Version, std::optional<ListedPlot>> known_;
};

}  // namespace plotline::web
