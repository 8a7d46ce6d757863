#include "host/apps/cli/preparation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "common/base/files.hpp"
#include "common/base/progress.hpp"
#include "common/base/text.hpp"
#include "common/platform/files.hpp"
#include "host/apps/cli/terminal_operator.hpp"
#include "host/job/port_notes.hpp"
#include "plotline/ports.hpp"

namespace plotline::cli {
namespace {

/// Holds warnings back, and prints whichever are left when it ends.
struct WarningKeeper : InterruptWatcher {
    ~WarningKeeper() override { print_warnings(warnings); }
    void warn(const Warning& warning) override { warnings.push_back(warning); }

    Warnings warnings;
};

auto times_piped(const Arguments& arguments) {
    return std::ranges::count(arguments.inputs, "-");
}

bool is_file(const std::string& name) {
    // Even a look at a COM port may open it.
    std::error_code ignored;
    return !platform::is_device_name(name) && std::filesystem::exists(name, ignored);
}

std::string find_port(const Arguments& arguments, const std::string& usual) {
    if (!arguments.port.empty()) return named_port(arguments);
    // A port that was unplugged may have come back under another name.
    if (is_network_port(usual) || is_file(usual)) return usual;
    if (platform::is_device_name(usual)) {
        for (const Port& port : list_ports()) {
            if (to_lower(port.path) == to_lower(usual)) return usual;
        }
    }
    const Config config = load_config();
    const bool config_fits = config.machine.empty() || arguments.options.machine.empty() ||
                             arguments.options.machine == config.machine;
    return usual.empty() && config_fits ? config.port : "";
}

}  // namespace

std::string named_port(const Arguments& arguments) {
    return is_file(arguments.port) ? std::filesystem::absolute(arguments.port).string()
                                   : arguments.port;
}

void refuse_format(const std::string& name, std::string_view option,
                   const std::vector<std::string>& known) {
    throw UsageError(fmt::format("{} cannot be \"{}\"", option, printable(name)),
                     "choose one of: " + join(known, ", "));
}

bool format_is_for_output(const Arguments& arguments) {
    if (arguments.format.empty() || arguments.output.empty()) return false;
    const auto by_name = format_named(extension_of(arguments.output));
    return times_piped(arguments) == 0 || !by_name || by_name == format_named(arguments.format);
}

Prepared prepare_input(const Arguments& arguments, Mode mode) {
    Input chosen;
    const bool explicitly = !arguments.input_format.empty();
    const std::string format =
        explicitly || format_is_for_output(arguments) ? arguments.input_format : arguments.format;
    if (!format.empty() && !chosen.set_format(format)) {
        refuse_format(format, explicitly ? "--input-format" : "--format", input_formats());
    }
    if (times_piped(arguments) > 1) {
        throw UsageError("standard input can be read only once",
                         "give - once; --copies repeats it");
    }
    std::vector<Input> inputs;
    for (const std::string& path : arguments.inputs) {
        Input& input = inputs.emplace_back(read_input(path));
        input.format = chosen.format;
        input.reader = chosen.reader;
    }
    if (times_piped(arguments) > 0) platform::listen_to_terminal();

    ProgressBar bar(arguments);
    const ProgressScope progress(
        [&](std::string_view stage, double fraction) { bar.show(fraction, stage); });
    Prepared prepared = prepare_queue(std::move(inputs), arguments.options, mode, load_config());
    bar.clear();
    print_warnings(prepared.warnings);
    return prepared;
}

std::unique_ptr<Plotter> connect(const Arguments& arguments, const Machine& machine,
                                 const std::string& usual_port, Repeats repeats) {
    WarningKeeper user;
    auto plotter = std::make_unique<Plotter>(machine, find_port(arguments, usual_port), user);
    const job::PortNotes notes(plotter->port());
    if (repeats == Repeats::hidden && arguments.verbosity == 0) {
        std::erase_if(user.warnings, [&](const Warning& one) { return notes.was_given(one); });
    }
    notes.note_warnings(plotter->device().warnings);
    print_warnings(std::exchange(user.warnings, {}));
    if (Interrupts::count() > 0) throw Interrupted();
    if (!arguments.quiet) {
        print_message(fmt::format("Found {} on {}.", printable(plotter->device().identity),
                                  printable(plotter->port())));
    }
    return plotter;
}

Warnings check_origin(const Arguments& arguments, const Plotter& plotter) {
    const std::optional<std::string> doubt = plotter.origin_warning();
    if (!doubt || arguments.at_origin) return {};
    Warnings warnings{{*doubt + "; if you have pushed it to the origin, add --at-origin"}};
    print_warnings(warnings);
    return warnings;
}

}  // namespace plotline::cli
