#include "host/pipeline/setup/draft.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "common/base/files.hpp"
#include "common/base/text.hpp"
#include "common/machine/profile.hpp"
#include "common/machine/profile_files.hpp"
#include "common/machine/settings.hpp"
#include "common/platform/files.hpp"
#include "plotline/config.hpp"
#include "plotline/ports.hpp"

namespace plotline::setup {
namespace {

namespace fs = std::filesystem;

std::string text_or(const std::string& path, const std::string& otherwise) {
    constexpr std::size_t largest_settings = 1 << 20;
    return is_saved(path) ? read_file(path, largest_settings) : otherwise;
}

void write_settings(const std::string& path, const std::string& text) {
    std::error_code ignored;  // Writing will say what is wrong.
    fs::create_directories(fs::path(path).parent_path(), ignored);
    write_file(path, text);
}

}  // namespace

Draft::Draft(std::string path, const std::string& base) : path_(std::move(path)) {
    const Assignment extends{"extends", base, "`plotline machines NAME` shows a profile"};
    text_ = text_or(path_, with_key(fmt::format("# Made by `plotline setup`, which keeps whatever "
                                                "you add or change here.\nversion = {}\n",
                                                profile_version),
                                    extends));
    machine_ = load_unsaved(text_, path_);
    if (!base.empty()) set({extends});
}

std::string Draft::text_with(const std::vector<Assignment>& keys) const {
    std::string text = text_;
    for (const Assignment& key : keys) text = with_key(text, key);
    const auto up = std::ranges::find(keys, "pen.up", &Assignment::key);
    const auto down = std::ranges::find(keys, "pen.down", &Assignment::key);
    if (up == keys.end() || down == keys.end()) return text;

    // Other heights went with the old ones. A base's cannot be removed, only made harmless.
    const PenLift& old = machine_.pen;
    if (old.clear) text = with_key(text, {"pen.clear", up->value});
    const double lift = std::get<double>(up->value) - std::get<double>(down->value);
    const std::optional<double> parked = machine_.park.height;
    if (parked && (*parked - std::get<double>(down->value)) * lift <= 0) {
        text = with_key(text, {"park.height", up->value});
    }
    return text;
}

Machine Draft::with(const std::vector<Assignment>& keys) const {
    return load_unsaved(text_with(keys), path_);
}

void Draft::set(const std::vector<Assignment>& keys) {
    std::string text = text_with(keys);
    machine_ = load_unsaved(text, path_);
    text_ = std::move(text);
}

bool Draft::contradicts(const Assignment& key) const {
    Settings settings = Settings::parse(machine_.toml, path_);
    if (!settings.has(key.key)) return false;
    const std::string before = settings.to_toml();
    settings.overlay(Settings::parse_assignment(key.text()));
    return settings.to_toml() != before;
}

void Draft::forget_clear() {
    if (!machine_.pen.clear) return;
    set({{"pen.clear", machine_.pen.up, "no low hops"}});
    const std::string text = without_key(text_, "pen.clear");
    try {
        const Machine machine = load_unsaved(text, path_);
        if (machine.pen.clear) return;
        machine_ = machine;
        text_ = text;
    } catch (const InputError&) {
        return;  // The base has one, which does not suit these heights.
    }
}

void Draft::save() const {
    write_settings(path_, text_);
}

bool is_saved(const std::string& path) {
    std::error_code ignored;
    return !path.empty() && std::filesystem::exists(path, ignored);
}

std::string fault_in_name(const std::string& name) {
    constexpr std::size_t longest_name = 40;
    const bool is_plain = std::ranges::all_of(name, [](char c) {
        return is_letter(c) || (c >= '0' && c <= '9') || c == '-' || c == '_';
    });
    if (name.empty() || name.size() > longest_name || name.front() == '-' || !is_plain ||
        platform::is_device_name(name)) {
        return fmt::format("\"{}\" cannot name a profile: use up to {} letters, digits and dashes",
                           printable(name.substr(0, 2 * longest_name)), longest_name);
    }
    return {};
}

void edit_config(const std::function<std::string(const std::string&)>& edit) {
    const std::string path = (fs::path(platform::config_folder()) / "config.toml").string();
    const std::string before = text_or(path, fmt::format("version = {}\n", config_version));
    (void)parse_config(before, path);
    const std::string after = edit(before);
    (void)parse_config(after, path);
    write_settings(path, after);
}

void make_default(const std::string& machine, const std::string& port) {
    edit_config([&](const std::string& before) {
        const std::string text = with_key(before, {"machine", machine});
        // A rehearsal must not send later plots to the simulator.
        return port == simulator_port ? without_key(text, "port") : with_key(text, {"port", port});
    });
}

}  // namespace plotline::setup
