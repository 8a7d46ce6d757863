// The JSON that the API answers with. docs/reference/web-api.md lists its keys.
#pragma once

#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>
#include <string>

#include "host/apps/web/document_state.hpp"
#include "host/apps/web/plotter_worker.hpp"

namespace plotline::web {

/// `instance` tells this run of the server from others, whose revisions are other drawings.
[[nodiscard]] std::string state_json(const std::string& instance, const Defaults& defaults,
                                     const DocumentView& drawing, PlotterWorker& worker);

/// All that there is to choose from. Safe on any thread.
class ChoicesView {
public:
    [[nodiscard]] std::string json(const std::vector<std::string>& ports,
                                   const std::string& journal_folder);

private:
    /// Pages ask every few seconds and a job may be huge, so each is opened only when it changes.
    std::map<std::pair<std::string, std::filesystem::file_time_type>, nlohmann::ordered_json>
        unfinished_;
    std::mutex mutex_;
};

/// Every stroke as a polyline, on the machine's bed.
[[nodiscard]] std::string preview_json(const std::string& instance, const Prepared& prepared,
                                       unsigned revision);

}  // namespace plotline::web
