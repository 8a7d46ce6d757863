#include "plotline/setup.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "common/machine/profile_files.hpp"
#include "host/link/links.hpp"
#include "host/pipeline/setup/steps.hpp"
#include "plotline/config.hpp"

namespace plotline::setup {
namespace {

/// Refuses what it can before any port is opened. A single step is for the usual machine.
SetupOptions completed(SetupOptions options) {
    const Config config = load_config();
    if (!options.name.empty() && !fault_in_name(options.name).empty()) {
        throw UsageError(fault_in_name(options.name), "try --name my-plotter");
    }
    if (options.unattended && options.port.empty()) {
        throw UsageError("plotline probes only a port that you have chosen",
                         "add --port; `plotline ports` lists the ports");
    }
    if (!options.machine.empty()) (void)load_machine(options.machine);
    if (options.step.empty()) return options;
    std::vector<std::string> names;
    for (const SetupStep& step : setup_steps()) names.push_back(step.name);
    if (std::ranges::count(names, options.step) == 0) {
        throw UsageError(fmt::format("setup has no step \"{}\"", printable(options.step)),
                         "choose one of: " + join(names, ", "));
    }
    if (options.unattended) {
        throw UsageError("a step of setup needs your answers", "leave out --yes");
    }
    const bool name_is_known = !options.name.empty() && is_saved(own_profile_path(options.name));
    if (options.machine.empty() && !name_is_known) options.machine = config.machine;
    if (options.machine.empty() && !name_is_known) {
        throw UsageError("there is no machine yet to take this step for",
                         "run `plotline setup` by itself, or add --machine NAME");
    }
    if (options.port.empty() &&
        (name_is_known ? options.name : options.machine) == config.machine) {
        options.port = config.port;
    }
    return options;
}

std::string ask_port(Interview& interview) {
    for (;;) {
        SetupQuestion question{.id = "port", .text = "Which port is the plotter on?"};
        std::vector<std::string> on_usb;
        for (const Port& port : list_ports()) {
            question.choices.push_back(
                {port.path, port.path + "  " + (port.usb_id.empty() ? "not USB" : port.product)});
            if (!port.usb_id.empty() && !port.is_printer) on_usb.push_back(port.path);
        }
        if (on_usb.size() == 1) question.suggested = on_usb.front();
        if (question.choices.empty()) {
            question.text = "There is no serial port. Plug the plotter in, and switch it on.";
            question.suggested = "again";
        }
        question.choices.push_back({"again", "Look again"});
        if (std::string port = interview.choose(question); port != "again") return port;
    }
}

}  // namespace
}  // namespace plotline::setup

namespace plotline {

SetupResult set_up(const SetupOptions& options, SetupGuide& guide, Operator& user) {
    setup::Interview interview(guide, user);
    SetupOptions chosen = setup::completed(options);
    chosen.port =
        link::lasting_name(chosen.port.empty() ? setup::ask_port(interview) : chosen.port);
    // Only the built-in simulator looks at more of this than its line.
    Machine machine = load_machine(chosen.machine.empty() ? "grbl-z" : chosen.machine);
    return setup::run(chosen, interview, [&](const Serial& serial) {
        constexpr double simulator_speed = 20;
        machine.serial = serial;
        return link::open(chosen.port, machine, simulator_speed);
    });
}

}  // namespace plotline
