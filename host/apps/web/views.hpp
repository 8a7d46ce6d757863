// The JSON that the API answers with. docs/web.md lists its keys.
#pragma once

#include <string>

#include "host/apps/web/backlog.hpp"
#include "host/apps/web/document_state.hpp"
#include "host/apps/web/plotter_worker.hpp"

namespace plotline::web {

/// `instance` tells this run of the server from others, whose revisions are other drawings.
[[nodiscard]] std::string state_json(const std::string& instance, const Defaults& defaults,
                                     const DocumentView& drawing, PlotterWorker& worker);

/// The machines, papers, ports and unfinished jobs that there are to choose from.
[[nodiscard]] std::string choices_json(const std::vector<std::string>& ports,
                                       const std::vector<ListedPlot>& unfinished);

/// Every stroke as a polyline, on the machine's bed.
[[nodiscard]] std::string preview_json(const std::string& instance, const Prepared& prepared,
                                       unsigned revision);

}  // namespace plotline::web
