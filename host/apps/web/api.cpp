// Routes requests, and answers those that only look.
#include "host/apps/web/api.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "common/base/cancellation.hpp"
#include "common/base/files.hpp"
#include "common/base/text.hpp"
#include "host/apps/web/setup_view.hpp"
#include "plotline/output.hpp"
#include "plotline/ports.hpp"

namespace plotline::web {
namespace {

constexpr std::string_view api_root = "/api/v1/";

std::optional<Response> page_file(const std::string& path) {
    const std::map<std::string, std::string> types{{"html", "text/html; charset=utf-8"},
                                                   {"css", "text/css"},
                                                   {"js", "text/javascript"},
                                                   {"svg", "image/svg+xml"}};
    const std::string name = path == "/" ? "index.html" : path.substr(1);
    for (const EmbeddedFile& file : page_files()) {
        if (file.name != name) continue;
        return Response{status::ok, std::string(file.bytes), types.at(extension_of(name))};
    }
    return std::nullopt;
}

std::string route_name(const Request& request) {
    const std::string path = request.path();
    return path.starts_with(api_root) ? path.substr(api_root.size()) : "";
}

std::optional<std::size_t> sheet_asked_for(const Request& request) {
    const std::string typed = request.parameter("sheet");
    if (typed.empty()) return std::nullopt;
    const double number = parse_number(typed).value_or(-1);
    if (number >= 0 && number < static_cast<double>(most_sheets) && number == std::floor(number)) {
        return static_cast<std::size_t>(number);
    }
    throw UsageError(fmt::format("there is no sheet \"{}\"", printable(typed)),
                     "count them from 0");
}

}  // namespace

Api::Api(Options base, Config config, std::string own_port)
    : own_port_(std::move(own_port)), defaults_{std::move(base), std::move(config)} {}

void Api::close() {
    worker_.user().stop();
    closing_.request_stop();
    document_.cancel();
}

bool Api::bring_to_rest() {
    worker_.user().pause();
    return worker_.view().at_rest() || worker_.user().view().wait;
}

Admission Api::admit(const Request& head) {
    if (head.method == "POST" && route_name(head) == "drawing") return admit_upload(head);
    return {largest_request, [this](const Request& request) { return route(request); }};
}

Admission Api::admit_upload(const Request& head) {
    require_open();
    require_no_plot();
    const bool wait = parse_switch(head.parameter("wait"));
    const bool afresh = !parse_switch(head.parameter("keep"));
    // One that is about to be refused must not take the place of another.
    if (parse_number(head.header("content-length")).value_or(0) > largest_upload) {
        return {largest_upload};
    }
    // The name is only ever shown; its extension hints at the format.
    constexpr std::size_t longest_name = 200;
    const std::string given = head.parameter("name");
    const std::string name = given.substr(given.find_last_of("/\\") + 1).substr(0, longest_name);
    const auto upload = document_.expect(name.empty() ? "drawing" : printable(name));
    const auto open = [this, upload, wait, afresh](Request request) {
        return state_after(document_.open({upload->name, std::move(request.body)}, afresh), wait);
    };
    return {largest_upload, open, upload->unwanted.get_token()};
}

Reply Api::route(const Request& request) {
    const std::string path = request.path();
    const std::string name = route_name(request);
    if (request.method == "GET" && name.empty() && path.starts_with('/')) {
        if (auto file = page_file(path)) return std::move(*file);
    } else if (request.method == "GET") {
        if (name == "state") return state();
        if (name == "preview") return preview(request);
        if (name == "download") return download(request);
        if (name == "choices") {
            return slowly(Pool::reading, [this] {
                const Json unfinished = unfinished_.json(worker_.view().port);
                return Response{status::ok, choices_json(offered_ports(), unfinished)};
            });
        }
        if (name == "unfinished") {
            return slowly(Pool::reading, [this, port = offered_port(request.parameter("port"))] {
                return Response{status::ok, as_text(unfinished_.json(port))};
            });
        }
        if (name == "machine") return machine();
        if (name == "pen-set") {
            return Response{status::ok, as_text(pen_set_json(defaults_.config()))};
        }
    } else if (request.method == "POST") {
        if (name != "stop") require_open();
        const Body body = request.body.empty() ? Body::object() : Body::parse(request.body);
        if (name == "options") return choose(body, parse_switch(request.parameter("wait")));
        if (name == "resume") return resume(body);
        if (name == "review") return review(body);
        if (name == "discard") return discard(body);
        if (command(name, body) || change_settings(name, body)) return state();
    }
    return refusal(status::not_found, Error(fmt::format("there is no {} {}", request.method, path),
                                            "docs/reference/web-api.md lists the routes"));
}

Reply Api::preview(const Request& request) const {
    return slowly(Pool::reading, [this, sheet = sheet_asked_for(request).value_or(0)] {
        const DocumentView view = document_.view();
        if (!view.prepared) throw Conflict("there is nothing to show", "open a drawing first");
        return Response{status::ok, preview_json(instance_, *view.prepared, view.revision, sheet)};
    });
}

Reply Api::state() {
    const auto work = [this] {
        return Response{status::ok, state_json(instance_, defaults_, document_.view(), worker_)};
    };
    return Deferred{Pool::status, work};
}

Reply Api::slowly(Pool pool, std::function<Reply()> work) const {
    return Deferred{pool, [closing = closing_.get_token(), work = std::move(work)] {
                        const CancellationScope scope(closing);
                        return work();
                    }};
}

Reply Api::state_after(const DocumentState::Change& change, bool wait) {
    if (!wait) return state();
    return Deferred{Pool::waiting, [this, change] {
                        if (!change.get()) throw change_called_off();
                        return state();
                    }};
}

Reply Api::download(const Request& request) const {
    const auto format = format_named(request.parameter("format"));
    if (!format) {
        throw UsageError("no format was named",
                         "add ?format= and one of: " + join(output_formats(), ", "));
    }
    const DocumentView view = document_.view();
    if (!view.input) throw Conflict("there is no file to convert", "open a drawing first");
    const auto sheet = sheet_asked_for(request);
    return slowly(Pool::converting,
                  [this, format, sheet, input = view.input, choices = view.choices] {
                      const Mode mode{Mode::Kind::convert, *format};
                      Prepared prepared =
                          prepare(*input, defaults_.options_for(choices), mode, defaults_.config());
                      if (sheet) {
                          std::vector<Prepared> sheets = split_by_sheet(prepared);
                          prepared = std::move(sheets[*sheet % sheets.size()]);
                      }
                      std::ostringstream out;
                      write_output(out, prepared, *format);
                      // Never a type that a browser would show, or run.
                      return Response{status::ok, std::move(out).str(), "application/octet-stream"};
                  });
}

std::vector<std::string> Api::offered_ports() const {
    std::vector<std::string> ports;
    if (!own_port_.empty()) ports.push_back(own_port_);
    std::vector<Port> found = list_ports();
    std::ranges::stable_partition(
        found, [](const Port& port) { return !port.usb_id.empty() && !port.is_printer; });
    for (const Port& port : found) {
        if (port.path != own_port_) ports.push_back(port.path);
    }
    ports.emplace_back(simulator_port);
    return ports;
}

void Api::require_open() const {
    if (closing_.stop_requested()) throw Conflict("the server is ending", "start it again");
}

void Api::require_no_plot() const {
    if (worker_.view().job) throw Conflict("a plot is running", "wait for it, or stop it");
}

}  // namespace plotline::web
