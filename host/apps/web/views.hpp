// The JSON that the API answers with. docs/reference/web-api.md lists its keys.
#pragma once

#include <string>
#include <vector>

#include "host/apps/web/document_state.hpp"
#include "host/apps/web/json_values.hpp"
#include "host/apps/web/plotter_worker.hpp"

namespace plotline::web {

/// `instance` tells this run of the server from others, whose revisions are other drawings.
[[nodiscard]] std::string state_json(const std::string& instance, const Defaults& defaults,
                                     const DocumentView& drawing, PlotterWorker& worker);

/// All that there is to choose from.
[[nodiscard]] std::string choices_json(const std::vector<std::string>& ports,
                                       const Json& unfinished);

/// Every stroke of one sheet as a polyline, on the machine's bed.
[[nodiscard]] std::string preview_json(const std::string& instance, const Prepared& prepared,
                                       unsigned revision, std::size_t sheet);

}  // namespace plotline::web
