#include "plotline/config.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "common/base/files.hpp"
#include "common/base/text.hpp"
#include "common/machine/settings.hpp"
#include "common/platform/files.hpp"
#include "host/job/notifier.hpp"
#include "host/model/paint.hpp"

namespace plotline {
namespace {

/// The pen's keys that stand in for the profile's. Whether they suit it shows only with a machine.
void read_own_settings(Settings& settings, const std::string& table, Pen& pen) {
    constexpr Range any_number{-100'000, 100'000};
    const auto pass_on = [&](const char* own, std::string_view profiles, auto value,
                             auto... range) {
        settings.read(table + own, value, range...);
        if (!settings.has(table + own)) return;
        pen.settings.push_back(fmt::format("{}={}", profiles, settings.toml_at(table + own)));
    };
    const auto read_point = [&](const char* own) {
        std::vector<double> pair{0, 0};
        settings.read(table + own, pair, any_number);
        if (pair.size() != 2) {
            settings.reject(table + own, "needs two numbers", "write it as [X, Y]");
        }
        return Point{pair[0], pair[1]};
    };
    pass_on(".speed", "motion.draw_speed", 0.0, Range{0.1, 5000});
    pass_on(".up", "pen.up", 0.0, any_number);
    pass_on(".down", "pen.down", 0.0, any_number);
    pass_on(".clear", "pen.clear", 0.0, any_number);
    pass_on(".refill", "brush.refill", 0.0, Range{20, 1e7});
    read_point(".well");
    pass_on(".well", "brush.well", std::vector<double>{}, any_number);
    pass_on(".dip", "brush.dip", std::vector<std::string>{});
    pass_on(".fetch", "changer.fetch", std::vector<std::string>{});
    pass_on(".return", "changer.return", std::vector<std::string>{});
    pen.offset = read_point(".offset");
    if (settings.offers(table + ".slot")) {
        pen.slot = 1;
        settings.read(table + ".slot", pen.slot, {1, 32});
    }
}

Pen read_config_pen(Settings& settings, const std::string& name) {
    const std::string key = "pens." + name;
    Pen pen{printable(name)};
    std::string color = name;
    settings.read(key + ".color", color);
    settings.read(key + ".width", pen.width, {0.01, 100});
    const std::optional<Paint> paint = parse_color(color);
    if (!paint) {
        settings.reject(key + ".color", "is not a colour",
                        R"(under [pens.NAME], write such as color = "teal" or color = "#1a6b7c")");
    }
    pen.color = paint->color;
    read_own_settings(settings, key, pen);
    return pen;
}

/// A name in the middle of a word could end up in a shell's hands, as in ["sh", "-c", "say
/// {name}"].
void check_placeholders(const Settings& settings, const std::string& word) {
    std::vector<std::string> known;
    for (const job::NoticeField& field : job::notice_fields) {
        if (word == field.placeholder) return;
        known.emplace_back(field.placeholder);
        if (word.find(field.placeholder) == std::string::npos) continue;
        settings.reject("notify.command", "has " + known.back() + " inside an argument",
                        "make it an argument by itself, or read the variable " +
                            std::string(field.variable) + " in a script");
    }
    if (word.starts_with('{') && closest(word, known)) {
        settings.reject("notify.command", "cannot be given " + printable(word),
                        "choose from: " + join(known, ", "));
    }
}

Notify read_notify(Settings& settings) {
    Notify notify;
    settings.read("notify.command", notify.command);
    if (settings.has("notify.command") && !settings.has_list("notify.command")) {
        settings.reject("notify.command", "must be a list, since no shell reads it",
                        R"(write such as ["notify-send", "plotline", "{message}"])");
    }
    for (const std::string& word : notify.command) check_placeholders(settings, word);
    const std::vector<std::string> events = notify.on;
    settings.read("notify.on", notify.on);
    for (const std::string& event : notify.on) {
        if (std::ranges::count(events, event) > 0) continue;
        settings.reject("notify.on", "cannot hold \"" + printable(event) + '"',
                        "choose from: " + join(events, ", "));
    }
    return notify;
}

}  // namespace

Config parse_config(std::string_view toml, const std::string& source) {
    Settings settings = Settings::parse(toml, source);
    settings.check_version(config_version);
    Config config;
    settings.read("machine", config.machine);
    settings.read("port", config.port);
    for (const std::string& name : settings.tables_in("pens")) {
        config.pens.push_back(read_config_pen(settings, name));
    }
    config.notify = read_notify(settings);
    settings.reject_unknown_keys();
    return config;
}

Config load_config() {
    constexpr std::size_t largest_config = 1 << 20;
    const std::filesystem::path folder = platform::config_folder();
    const std::string path = (folder / "config.toml").string();
    std::error_code ignored;
    if (!std::filesystem::exists(path, ignored)) return {};
    Config config = parse_config(read_file(path, largest_config), path);
    if (extension_of(config.machine) == "toml") config.machine = (folder / config.machine).string();
    if (std::vector<std::string>& words = config.notify.command;
        !words.empty() && std::filesystem::path(words.front()).has_parent_path()) {
        words.front() = (folder / words.front()).string();
    }
    return config;
}

}  // namespace plotline
