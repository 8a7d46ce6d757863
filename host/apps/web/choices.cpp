#include "host/apps/web/choices.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "common/base/text.hpp"
#include "common/machine/profile.hpp"

namespace plotline::web {
namespace {

std::string shell_quoted(const std::string& word) {
    constexpr std::string_view plain =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.,=/";
    if (!word.empty() && word.find_first_not_of(plain) == std::string::npos) return word;
    std::string quoted = "'";
    for (const char c : printable(word)) quoted += c == '\'' ? R"('\'')" : std::string(1, c);
    return quoted + '\'';
}

bool is_switch(const std::string& name) {
    return std::ranges::any_of(option_specs(), [&](const OptionSpec& spec) {
        return spec.name == name && spec.value.empty();
    });
}

}  // namespace

std::vector<Choice> with_plain_switches(const std::vector<Choice>& choices) {
    std::vector<Choice> plain;
    for (const Choice& choice : choices) {
        if (!is_switch(choice.name)) {
            plain.push_back(choice);
            continue;
        }
        std::erase_if(plain, [&](const Choice& earlier) { return earlier.name == choice.name; });
        if (parse_switch(choice.value)) plain.push_back({choice.name});
    }
    return plain;
}

void forget_drawing(std::vector<Choice>& choices, Point page) {
    static constexpr std::string_view of_one_drawing[] = {
        "scale", "rotate", "mirror",    "offset",   "no-auto-rotate", "place-alone", "page",
        "dpi",   "units",  "file-lift", "skip-pen", "pen-order",      "copies",      "copy-delay",
        "feed",  "grid",   "gap",       "tile",     "overlap",        "marks",       "sheet"};
    const auto is_the_page = [&](const Choice& choice) {
        if (choice.name != "paper" || std::ranges::count(paper_names(), choice.value) > 0) {
            return false;
        }
        Options options;
        set_option(options, choice.name, choice.value);
        const Point paper = options.place.paper.value_or(Point{});
        constexpr double rounding = 1e-3;
        return std::min(distance(paper, page), distance(paper, Point{page.y, page.x})) < rounding;
    };
    std::erase_if(choices, [&](const Choice& choice) {
        return std::ranges::count(of_one_drawing, choice.name) > 0 || is_the_page(choice);
    });
    if (std::ranges::count(choices, std::string("fit"), &Choice::name) == 0) {
        std::erase_if(choices, [](const Choice& choice) { return choice.name == "margin"; });
    }
}

Config Defaults::config() const {
    const std::scoped_lock lock(mutex_);
    return config_;
}

void Defaults::reload_config() {
    const std::scoped_lock lock(mutex_);
    config_ = load_config();
}

Options Defaults::options_for(const std::vector<Choice>& choices) const {
    Options options = base;
    for (const Choice& choice : choices) {
        if (choice.name == "font") {
            throw UsageError("a browser cannot name a font file",
                             "start the server with it: plotline serve --font FILE");
        }
        set_option(options, choice.name, choice.value);
    }
    // The server's own --font waits until the page asks for single lines.
    if (options.read.text == read::SvgOptions::Text::outline) options.read.font.clear();
    if (options.machine == base.machine) return options;
    const std::vector<std::string> names = machine_names();
    if (std::find(names.begin(), names.end(), options.machine) == names.end()) {
        throw UsageError(fmt::format("there is no machine called \"{}\"", options.machine),
                         "choose one from the list; a browser cannot name a file");
    }
    // The server's own --set was meant for the server's own machine.
    if (!base.machine.empty()) {
        const auto changes = options.machine_changes.begin();
        options.machine_changes.erase(changes, changes + std::ssize(base.machine_changes));
    }
    return options;
}

std::string Defaults::machine_name(const std::vector<Choice>& choices) const {
    std::string name = base.machine.empty() ? config().machine : base.machine;
    for (const Choice& choice : choices) {
        if (choice.name == "machine") name = choice.value;
    }
    return name;
}

std::string Defaults::command(const std::string& name, const std::vector<Choice>& choices) const {
    const std::string machine = machine_name(choices);
    std::string line = fmt::format("plotline {} {}", machine.empty() ? "simulate" : "plot",
                                   shell_quoted(name.starts_with('-') ? "./" + name : name));
    const auto add = [&](const Choice& choice) {
        line += " --" + choice.name;
        if (choice.value.empty()) return;
        line += (choice.value.starts_with('-') ? '=' : ' ') + shell_quoted(choice.value);
    };
    if (!machine.empty()) add({"machine", machine});
    const auto is_of_machine = [](const Choice& choice) {
        return choice.name == "machine" || choice.name == "set";
    };
    // Options such as --speed change the profile too, but are shown as they were chosen.
    std::vector<Choice> of_machine;
    std::ranges::copy_if(choices, std::back_inserter(of_machine), is_of_machine);
    for (const std::string& change : options_for(of_machine).machine_changes) add({"set", change});
    for (const Choice& choice : choices) {
        if (!is_of_machine(choice)) add(choice);
    }
    if (const std::string font = options_for(choices).read.font; !font.empty()) add({"font", font});
    return line;
}

}  // namespace plotline::web
