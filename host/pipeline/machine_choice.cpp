#include "plotline/prepare.hpp"

#include <fmt/core.h>

#include "common/machine/profile.hpp"

namespace plotline {

Machine choose_machine(const Options& options, const Config& config, Mode mode, Format input,
                       const Machine* stored) {
    const bool writes_commands = mode.kind == Mode::Kind::convert && !is_picture(mode.output);
    const auto suits = [&](const Machine& machine) {
        return !writes_commands || speaks(machine, mode.output);
    };
    if (options.machine.empty() && stored != nullptr && suits(*stored)) {
        return parse_machine(stored->toml, stored->name, options.machine_changes);
    }
    if (!options.machine.empty() || mode.kind == Mode::Kind::plot) {
        Machine machine = named_machine(options, config);
        if (suits(machine)) return machine;
        throw UsageError(
            fmt::format("{} does not take .{} files", machine.name, name_of(mode.output)),
            fmt::format("drive it with `plotline plot`, or write the file for --machine {}",
                        usual_machine(mode.output)));
    }
    if (!config.machine.empty() && suits(load_machine(config.machine))) {
        return named_machine(options, config);
    }
    return load_machine(usual_machine(writes_commands ? mode.output : input),
                        options.machine_changes);
}

Machine named_machine(const Options& options, const Config& config) {
    const std::string& name = options.machine.empty() ? config.machine : options.machine;
    if (!name.empty()) return load_machine(name, options.machine_changes);
    throw UsageError("no machine was named, and plotline never guesses which one to move",
                     "run `plotline setup` once, or add --machine NAME; "
                     "`plotline machines` lists the names");
}

}  // namespace plotline
