#include "common/machine/paper_feed.hpp"

#include <algorithm>

#include "common/base/text.hpp"
#include "common/machine/machine.hpp"
#include "common/machine/settings.hpp"

namespace plotline {
namespace {

void read_hpgl_feed(Settings& settings, std::vector<std::string>& feed) {
    constexpr std::size_t longest = 40;  // It must fit the smallest buffer beside other work.
    settings.read("paper.feed", feed);
    std::erase(feed, "");
    for (std::string& instruction : feed) {
        if (!instruction.ends_with(';')) instruction += ';';
    }
    const std::string text = join(feed, "");
    if (text.size() > longest ||
        !std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~' && c != '{'; })) {
        settings.reject("paper.feed", "is not a few plain instructions",
                        R"(write at most 40 characters of HP-GL, such as "PG;")");
    }
}

}  // namespace

std::vector<std::string> PaperSettings::feed_code(Point sheet) const {
    std::vector<std::string> code = feed;
    const auto fill_in = [&](std::string_view placeholder, double length) {
        for (std::string& line : code) {
            for (std::size_t at = 0; (at = line.find(placeholder)) != std::string::npos;) {
                line.replace(at, placeholder.size(), decimal(length, 2));
            }
        }
    };
    fill_in("{width}", sheet.x);
    fill_in("{height}", sheet.y);
    return code;
}

void read_paper_settings(Settings& settings, Machine& machine) {
    if (machine.family == Family::hpgl) {
        read_hpgl_feed(settings, machine.paper.feed);
    } else if (!machine.speaks_gcode()) {
        if (!settings.has("paper.feed")) return;
        settings.reject("paper.feed", "needs a machine that takes G-code or HP-GL",
                        "if an axis moves the roll, give its length as the travel and use --feed");
    }
    settings.read("paper.feed_time", machine.paper.feed_time, {0, 600});
}

}  // namespace plotline
