#include "common/machine/profile.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <optional>
#include <set>

#include "common/base/files.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile_files.hpp"
#include "common/machine/settings.hpp"
#include "common/platform/files.hpp"

namespace plotline {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t largest_profile = 1 << 20;
constexpr int deepest_extension = 8;

struct ProfileFile {
    std::string name;
    std::string source;  ///< A path, or the name of a built-in profile.
    std::string text;
    bool is_built_in = false;
};

fs::path users_profiles() {
    return fs::path(platform::config_folder()) / "machines";
}

std::optional<ProfileFile> find_built_in(const std::string& name) {
    for (const EmbeddedFile& file : built_in_profiles()) {
        if (file.name == to_lower(name) + ".toml") {
            return ProfileFile{to_lower(name), to_lower(name), std::string(file.bytes), true};
        }
    }
    return std::nullopt;
}

/// `user` is the profile that asks: paths are relative to it, and it never finds itself, so
/// that a user's grbl-z.toml can extend the built-in grbl-z.
std::optional<ProfileFile> find_profile(const std::string& name, const fs::path& user = {}) {
    const auto from_disk = [](const fs::path& path) {
        return ProfileFile{path.stem().string(), path.string(),
                           read_file(path.string(), largest_profile)};
    };
    if (extension_of(name) == "toml" || fs::path(name).has_parent_path()) {
        return from_disk(user.parent_path() / name);
    }
    std::error_code ignored;
    const fs::path own = own_profile_path(name);
    if (fs::exists(own, ignored) && !fs::equivalent(own, user, ignored)) return from_disk(own);
    return find_built_in(name);
}

/// People type a make, such as "axidraw", or a model, such as "7475", and misspell either.
std::vector<std::string> machines_like(const std::string& typed) {
    std::vector<std::string> names = machine_names();
    std::vector<std::string> words = names;
    for (const std::string& name : names) words.push_back(name.substr(0, name.find('-')));
    const auto lacks = [](const std::string& part) {
        return [part](const std::string& name) { return name.find(part) == std::string::npos; };
    };
    if (typed.size() > 1 && !std::ranges::all_of(names, lacks(to_lower(typed)))) {
        std::erase_if(names, lacks(to_lower(typed)));
        return names;
    }
    const std::optional<std::string> meant = closest(typed, words);
    std::erase_if(names, [&](const std::string& name) {
        return !meant || (name != *meant && !name.starts_with(*meant + '-'));
    });
    return names;
}

std::string remedy_for_unknown(const std::string& name) {
    std::vector<std::string> meant = machines_like(name);
    std::string remedy = "`plotline machines` lists the profiles";
    if (meant.empty()) return remedy;
    const std::string last = meant.back();
    meant.pop_back();
    return fmt::format("did you mean {}{}{}? {}", join(meant, ", "), meant.empty() ? "" : " or ",
                       last, remedy);
}

ProfileFile named_profile(const std::string& name) {
    if (auto file = find_profile(name)) return *file;
    throw UsageError(fmt::format("there is no machine called \"{}\"", printable(name)),
                     remedy_for_unknown(name));
}

Settings with_bases(const ProfileFile& file, int depth) {
    Settings own = Settings::parse(file.text, file.source);
    if (!own.has("extends")) return own;
    std::string base_name;
    own.read("extends", base_name);
    if (depth == deepest_extension) {
        own.reject("extends", "goes round in a circle", "end the chain at a built-in profile");
    }
    // What a user saves for one model must not reach the models that are derived from it.
    const auto base =
        file.is_built_in ? find_built_in(base_name) : find_profile(base_name, file.source);
    if (!base) own.reject("extends", "names no known machine", remedy_for_unknown(base_name));
    Settings settings = with_bases(*base, depth + 1);
    settings.erase("name");
    settings.overlay(own);
    settings.erase("extends");
    return settings;
}

void check_parking_height(const Settings& settings, const Machine& machine) {
    if (!machine.park.height) return;
    GcodeSettings::Code lift;
    try {
        lift = raised_for_parking(machine).gcode.pen_up;
    } catch (const Error& error) {
        settings.reject("park.height", "is out of the pen's range", error.remedy());
    }
    if (!lift.empty() && lift == machine.gcode.pen_up) {
        settings.reject("park.height", "needs a gcode.pen_up that can lift to any height",
                        "write {height} in gcode.pen_up, or leave park.height out");
    }
}

Machine machine_from(Settings settings, const std::string& name,
                     const std::vector<std::string>& changes) {
    for (const std::string& change : changes) settings.overlay(Settings::parse_assignment(change));
    settings.supply("name", printable(name));
    settings.check_version(profile_version);
    Machine machine = read_sections(settings);
    settings.reject_unknown_keys();
    machine.toml = settings.to_toml();
    check_parking_height(settings, machine);
    return machine;
}

}  // namespace

std::vector<std::string> machine_names() {
    std::set<std::string> names;
    for (const EmbeddedFile& file : built_in_profiles()) {
        names.insert(fs::path(file.name).stem().string());
    }
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(users_profiles(), ignored)) {
        if (entry.path().extension() == ".toml") names.insert(entry.path().stem().string());
    }
    return {names.begin(), names.end()};
}

std::vector<Machine> load_all_machines(Warnings& warnings) {
    std::vector<Machine> machines;
    for (const std::string& name : machine_names()) {
        try {
            machines.push_back(load_machine(name));
            machines.back().name = name;
        } catch (const Error& error) {
            warnings.push_back({error.what()});
        }
    }
    return machines;
}

Machine load_machine(const std::string& name, const std::vector<std::string>& changes) {
    const ProfileFile file = named_profile(name);
    return machine_from(with_bases(file, 0), file.name, changes);
}

std::string own_profile_path(const std::string& name) {
    return (users_profiles() / (name + ".toml")).string();
}

std::string profile_path(const std::string& name) {
    const ProfileFile file = named_profile(name);
    return file.source == file.name ? "" : file.source;
}

Machine load_unsaved(const std::string& text, const std::string& path) {
    const ProfileFile file{fs::path(path).stem().string(), path, text};
    return machine_from(with_bases(file, 0), file.name, {});
}

std::string profile_text(const std::string& name) {
    return named_profile(name).text;
}

Machine parse_machine(std::string_view toml, const std::string& source,
                      const std::vector<std::string>& changes) {
    return machine_from(Settings::parse(toml, source), source, changes);
}

Machine raised_for_parking(const Machine& machine) {
    if (!machine.park.height) return machine;
    return parse_machine(machine.toml, machine.name,
                         {fmt::format("pen.up={}", *machine.park.height)});
}

}  // namespace plotline
