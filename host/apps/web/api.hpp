// Answers the page's requests: its own files, and version 1 of the API in docs/web.md.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "common/base/embedded.hpp"
#include "host/apps/web/backlog.hpp"
#include "host/apps/web/document_state.hpp"
#include "host/apps/web/guard.hpp"
#include "host/apps/web/plotter_worker.hpp"

namespace plotline::web {

/// The files of page/.
[[nodiscard]] std::span<const EmbeddedFile> page_files();

/// Every call is on the events lane, so orders are checked and given one at a time, as they arrive.
/// Deferred work only reads.
class Api {
public:
    /// `own_port` is offered beside the ports that are found. It may be empty.
    Api(Options base, Config config, std::string own_port);

    /// A `Server::Handler`.
    [[nodiscard]] Admission admit(const Request& head);

    /// Stops the plotter, calls off all other work, and takes no more orders. A second call halts.
    void close();

    /// Pauses the plotter. True once it stands, with its pen up if it was drawing.
    [[nodiscard]] bool bring_to_rest();

    /// True once `close` has brought the plotter to rest.
    [[nodiscard]] bool closed() const;

private:
    using Body = nlohmann::json;

    [[nodiscard]] Reply route(const Request& request);
    [[nodiscard]] std::optional<Reply> look(const std::string& name, const Request& request);
    [[nodiscard]] bool order(const std::string& name, const Body& body);

    [[nodiscard]] Reply state();
    [[nodiscard]] Reply slowly(Lane lane, std::function<Reply()> work) const;
    [[nodiscard]] Reply state_after(const DocumentState::Change& change, bool wait);
    [[nodiscard]] Reply download(const Request& request) const;

    [[nodiscard]] std::vector<std::string> offered_ports() const;
    [[nodiscard]] std::shared_ptr<const Prepared> job_in_view(const Body& body) const;
    void require_open() const;
    void require_no_plot() const;

    [[nodiscard]] Admission admit_upload(const Request& head);
    [[nodiscard]] Reply choose(const Body& body, bool wait);
    [[nodiscard]] Reply resume(const Body& body);
    [[nodiscard]] Reply discard(const Body& body);
    void connect(const Body& body);
    void jog(const Body& body);
    void frame(const Body& body);
    void start(const Body& body);
    void proceed(const Body& body);

    const std::string instance_ = make_token();
    const std::string own_port_;
    const Defaults defaults_;
    std::stop_source closing_;
    unsigned stops_ = 0;  ///< Counts Pause and Stop, which overtake a resumption that is loading.
    Backlog backlog_;
    DocumentState document_{defaults_};
    PlotterWorker worker_;
};

}  // namespace plotline::web
