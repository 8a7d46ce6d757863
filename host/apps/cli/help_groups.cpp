#include "host/apps/cli/help_groups.hpp"

#include <algorithm>
#include <string_view>

#include "common/base/text.hpp"

namespace plotline::cli {
namespace {

struct HelpGroup {
    const char* heading;
    std::string_view options = {};   ///< These move here from wherever they were listed.
    std::string_view replaces = {};  ///< A group of `option_specs`.
};

constexpr HelpGroup help_groups[] = {
    {"Options", "help machine paper landscape fit margin layer speed"},
    {"Machine", "at-origin"},
    {"Placement"},
    {"Pens"},
    {"Paint"},
    {"Route"},
    {"Files", "format input-format page dpi units file-lift strict split show-travel"},
    {"Copies, rolls and posters", "", "Sheets"},
    {"Pen order and brushes", "pen-order refill"},
    {"Scripts and messages", "json events quiet verbose"},
};

}  // namespace

std::vector<std::string> help_headings() {
    std::vector<std::string> headings;
    for (const HelpGroup& group : help_groups) headings.emplace_back(group.heading);
    return headings;
}

void group_options(CLI::App& app) {
    for (CLI::Option* option : app.get_options()) {
        if (option->get_lnames().empty() || option->get_group().empty()) continue;
        for (const HelpGroup& group : help_groups) {
            if (option->get_group() == group.replaces ||
                std::ranges::count(split(group.options, ' '), option->get_lnames().front()) > 0) {
                option->group(group.heading);
            }
        }
    }
    for (CLI::App* command : app.get_subcommands({})) group_options(*command);
}

}  // namespace plotline::cli
