// Answers the page's requests: its own files, and the API of docs/reference/web-api.md.
#pragma once

#include "common/base/embedded.hpp"
#include "host/apps/web/guard.hpp"
#include "host/apps/web/plotter_view.hpp"
#include "host/apps/web/views.hpp"

namespace plotline::web {

/// The files of page/.
[[nodiscard]] std::span<const EmbeddedFile> page_files();

/// Every call is on the event thread, so commands are checked and given one at a time, as they
/// arrive. Deferred work only reads.
class Api {
public:
    /// `own_port` is offered beside the ports that are found. It may be empty.
    Api(Options base, Config config, std::string own_port);

    /// A `Server::Handler`.
    [[nodiscard]] Admission admit(const Request& head);

    /// Stops the plotter, calls off all other work, and refuses commands. A second call halts.
    void close();

    /// Pauses the plotter. True once it stands, with its pen up if it was drawing.
    [[nodiscard]] bool bring_to_rest();

    [[nodiscard]] bool at_rest() const { return worker_.view().at_rest(); }

    /// True once `close` has brought the plotter to rest.
    [[nodiscard]] bool closed() const {
        return closing_.stop_requested() && worker_.view().at_rest();
    }

private:
    using Body = nlohmann::json;

    [[nodiscard]] Reply route(const Request& request);
    [[nodiscard]] bool command(const std::string& name, const Body& body);

    [[nodiscard]] Reply state();
    [[nodiscard]] Reply slowly(Pool pool, std::function<Reply()> work) const;
    [[nodiscard]] Reply state_after(const DocumentState::Change& change, bool wait);
    [[nodiscard]] Reply preview(const Request& request) const;
    [[nodiscard]] Reply download(const Request& request) const;

    [[nodiscard]] std::vector<std::string> offered_ports() const;
    [[nodiscard]] std::shared_ptr<const Prepared> job_in_view(const Body& body) const;
    void require_open() const;
    void require_no_plot() const;

    [[nodiscard]] Admission admit_upload(const Request& head);
    [[nodiscard]] Reply choose(const Body& body, bool wait);
    void connect(const Body& body);
    void start(const Body& body, bool only_frame);
    void move_pen(const Body& body);
    [[nodiscard]] std::string offered_port(const std::string& port) const;

    // api_resuming.cpp
    [[nodiscard]] Reply review(const Body& body);
    [[nodiscard]] Reply resume(const Body& body);
    [[nodiscard]] Reply discard(const Body& body);
    void put_in_view(const std::shared_ptr<const Prepared>& job);

    // api_settings.cpp
    [[nodiscard]] bool change_settings(const std::string& name, const Body& body);
    [[nodiscard]] Reply machine();
    void set_up(const Body& body);
    void save_machine(const Body& body);
    [[nodiscard]] std::string chosen_machine() const;
    [[nodiscard]] std::optional<Machine> machine_of_plot();  ///< Running, or stopped and in view.
    void require_no_setup() const;

    const std::string instance_ = make_token();
    const std::string own_port_;
    Defaults defaults_;
    std::stop_source closing_;
    unsigned stops_ = 0;  ///< Counts Pause and Stop, which overtake a resumption that is loading.
    UnfinishedView unfinished_;
    DocumentState document_{defaults_};
    PlotterWorker worker_;
};

}  // namespace plotline::web
