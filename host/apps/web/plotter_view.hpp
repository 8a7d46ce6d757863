// The JSON that tells of the plotter and its plots. docs/reference/web-api.md lists its keys.
#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <string>
#include <utility>

#include "host/apps/web/document_state.hpp"
#include "host/apps/web/json_values.hpp"
#include "host/apps/web/plotter_worker.hpp"

namespace plotline::web {

[[nodiscard]] Json plotter_json(PlotterWorker& worker, const DocumentView& drawing);

/// The plots that can be resumed. Safe on any thread.
class UnfinishedView {
public:
    /// Those of the port, and those whose own port has gone, since a plotter that is plugged in
    /// again may get another. With no port, those of every real one.
    [[nodiscard]] Json json(const std::string& port);

private:
    /// Pages ask every few seconds and a job may be huge, so each is opened only when it changes.
    std::map<std::string, std::pair<std::filesystem::file_time_type, Json>> by_path_;
    std::mutex mutex_;
};

}  // namespace plotline::web
