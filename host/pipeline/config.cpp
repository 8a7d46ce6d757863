#include "plotline/config.hpp"

#include <filesystem>

#include "common/base/files.hpp"
#include "common/base/text.hpp"
#include "common/machine/settings.hpp"
#include "common/platform/files.hpp"
#include "host/model/paint.hpp"

namespace plotline {
namespace {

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
    return pen;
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
    return config;
}

}  // namespace plotline
