// Installs the files of packaging/inkscape for this user.
#include <fmt/core.h>

#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "common/base/embedded.hpp"
#include "common/base/exit_status.hpp"
#include "common/base/files.hpp"
#include "common/base/text.hpp"
#include "common/platform/files.hpp"
#include "common/platform/process.hpp"
#include "host/apps/cli/commands.hpp"
#include "host/apps/cli/console.hpp"

namespace plotline::cli {

std::span<const EmbeddedFile> inkscape_files();

namespace {

std::filesystem::path folder_named_by(const char* variable) {
    const char* value = std::getenv(variable);
    return value != nullptr ? value : "";
}

std::filesystem::path inkscape_profile() {
    if (auto chosen = folder_named_by("INKSCAPE_PROFILE_DIR"); !chosen.empty()) return chosen;
#ifdef __APPLE__
    return folder_named_by("HOME") /
           "Library/Application Support/org.inkscape.Inkscape/config/inkscape";
#else
    return std::filesystem::path(platform::config_folder()).parent_path() / "inkscape";
#endif
}

/// How the extension must call this program for it to behave as it does now.
nlohmann::ordered_json extension_settings() {
    nlohmann::ordered_json environment;
    for (const char* name :
         {"XDG_CONFIG_HOME", "XDG_STATE_HOME", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH"}) {
        const char* value = std::getenv(name);
        environment[name] = value != nullptr ? nlohmann::ordered_json(value) : nullptr;
    }
    return {{"version", 1}, {"program", platform::own_program()}, {"environment", environment}};
}

Warnings sandbox_warnings() {
    const std::filesystem::path home = folder_named_by("HOME");
    std::error_code ignored;
    if (platform::find_program("inkscape").value_or("/snap/").starts_with("/snap/") &&
        (exists(home / ".var/app/org.inkscape.Inkscape", ignored) ||
         exists(home / "snap/inkscape", ignored))) {
        return {
            {"Inkscape from Flatpak or Snap may not run other programs, so it will not have "
             "the extension; install your system's own Inkscape, or its AppImage"}};
    }
    return {};
}

}  // namespace

int setup_inkscape(const Arguments& arguments) {
    if (!arguments.words.empty() || !arguments.port.empty() || !arguments.name.empty() ||
        !arguments.options.machine.empty()) {
        throw UsageError(
            "--inkscape only installs the extension, which uses your usual machine",
            "run `plotline setup --inkscape` alone, and `plotline setup` for the rest");
    }
    const std::filesystem::path folder = inkscape_profile() / "extensions" / "plotline";
    std::error_code error;
    create_directories(folder, error);
    if (error) {
        throw InputError(
            fmt::format("cannot make {}: {}", printable(folder.string()), error.message()),
            "check its permissions, or set INKSCAPE_PROFILE_DIR to Inkscape's folder");
    }
    write_file((folder / "plotline.json").string(), extension_settings().dump(2) + '\n');
    for (const EmbeddedFile& file : inkscape_files()) {
        write_file((folder / file.name).string(), file.bytes);
    }
    const Warnings warnings = sandbox_warnings();
    print_warnings(warnings);
    std::vector<std::string> told;
    for (const Warning& warning : warnings) told.push_back(warning.message());
    print_result(arguments,
                 fmt::format("Installed the extension in {}.\nRestart Inkscape. It then has "
                             "Extensions > Plot with plotline,\nand G-code and HP-GL by plotline "
                             "under File > Save a Copy.\n",
                             printable(folder.string())),
                 {{"folder", folder.string()}, {"warnings", told}});
    return exit_done;
}

}  // namespace plotline::cli
