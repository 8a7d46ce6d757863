// The commands that list what there is: machines, ports, and the values of options.
#include <fmt/core.h>

#include "common/base/exit_status.hpp"
#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "host/apps/cli/commands.hpp"
#include "host/apps/cli/console.hpp"
#include "plotline/json.hpp"
#include "plotline/output.hpp"
#include "plotline/ports.hpp"
#include "plotline/setup.hpp"

namespace plotline::cli {
namespace {

/// One broken profile of the user's does not hide the others.
std::vector<Machine> usable_machines() {
    Warnings warnings;
    std::vector<Machine> machines = load_all_machines(warnings);
    print_warnings(warnings);
    return machines;
}

}  // namespace

std::vector<std::string> values_after(const std::string& word) {
    if (word == "pen") return {"up", "down", "toggle"};
    if (word == "motors") return {"off"};
    if (word == "machines") return machine_names();
    if (word == "--input-format") return input_formats();
    std::vector<std::string> values;
    if (word == "setup") {
        for (const SetupStep& step : setup_steps()) values.push_back(step.name);
    } else if (word == "--format") {
        values = output_formats();
        for (const std::string& name : input_formats()) values.push_back(name);
    } else if (word == "--port") {
        for (const Port& port : list_ports()) values.push_back(port.path);
    }
    for (const OptionSpec& spec : option_specs()) {
        if (!spec.choices || word != fmt::format("--{}", spec.name)) continue;
        for (const OptionChoice& choice : spec.choices()) values.push_back(choice.name);
    }
    return values;
}

int machines(const Arguments& arguments) {
    if (!arguments.words.empty()) {
        const std::string& name = arguments.words.front();
        print_result(arguments, profile_text(name), to_json(load_machine(name)));
        return exit_done;
    }
    std::string text;
    auto list = nlohmann::ordered_json::array();
    for (const Machine& machine : usable_machines()) {
        const Point reach = machine.travel.size;
        text += fmt::format("{:<16} {:<18} {}\n", machine.name, format_size(reach.x, reach.y),
                            machine.description);
        list.push_back(to_json(machine));
    }
    print_result(arguments, text, list);
    return exit_done;
}

int ports(const Arguments& arguments) {
    const std::vector<Machine> machines = usable_machines();
    std::string text;
    auto list = nlohmann::ordered_json::array();
    for (const Port& port : list_ports()) {
        std::vector<std::string> likely;
        for (const Machine& machine : machines) {
            if (is_likely(port, machine)) likely.push_back(machine.name);
        }
        text += fmt::format("{:<14} {}{}\n", port.path,
                            port.usb_id.empty() ? "not USB" : port.usb_id + "  " + port.product,
                            likely.empty() ? "" : "  may be: " + join(likely, ", "));
        list.push_back({{"port", port.path},
                        {"usb", port.usb_id},
                        {"product", port.product},
                        {"machines", likely}});
    }
    print_result(arguments,
                 list.empty() ? "There is no serial port. Is the plotter plugged in?\n" : text,
                 list);
    return exit_done;
}

}  // namespace plotline::cli
