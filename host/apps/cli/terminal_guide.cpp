#include "host/apps/cli/terminal_guide.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>
#include <utility>

#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "host/apps/cli/console.hpp"

namespace plotline::cli {
namespace {

using Asked = SetupQuestion::Kind;

constexpr int steps_in_a_page = 5;

/// Later lines are indented as far as `lead` reaches.
void print_wrapped(const std::string& text, const std::string& lead = {}) {
    const std::size_t columns = platform::terminal_columns();
    const std::size_t width = std::min<std::size_t>(columns > 0 ? columns : 80, 100) - 1;
    std::string line = lead;
    const std::string safe = printable(text);
    for (const std::string_view word : split(safe, ' ')) {
        if (line.size() > lead.size() && line.size() + 1 + word.size() > width) {
            print_message(std::exchange(line, std::string(lead.size(), ' ')));
        }
        line += (line.size() > lead.size() ? " " : "") + std::string(word);
    }
    print_message(line);
}

/// Takes the escape sequence that `keys` starts with, and returns how many steps upwards its key
/// means. Nothing if it is not whole yet.
std::optional<int> take_arrow(std::string& keys) {
    if (keys.size() > 1 && keys[1] != '[' && keys[1] != 'O') {
        keys.erase(0, 1);  // The escape key itself.
        return 0;
    }
    const std::size_t end = keys.find_first_not_of("0123456789;", 2);
    if (end == std::string::npos) return std::nullopt;
    const std::string key = keys.substr(2, end - 1);
    keys.erase(0, end + 1);
    if (key == "5~" || key == "6~") return key == "5~" ? steps_in_a_page : -steps_in_a_page;
    return key.back() == 'A' ? 1 : key.back() == 'B' ? -1 : 0;
}

std::string with_unit(double value, const std::string& unit) {
    return decimal(value, 2) + (unit.empty() ? "" : ' ' + unit);
}

}  // namespace

void TerminalGuide::tell(const std::string& news) {
    end_prompt();
    if (!quiet_) print_wrapped(news);
}

void TerminalGuide::asking(const SetupQuestion& question) {
    const bool is_repeat = question.id == question_.id &&
                           (question.kind == Asked::height || !question.problem.empty());
    question_ = question;
    typed_.clear();
    if (!is_repeat) {
        // A key that was pressed earlier must not set anything moving.
        keys_.clear();
        keyboard_.expect_keys();
        end_prompt();
        print_message("");
    }
    if (!question.problem.empty()) {
        end_prompt();
        print_wrapped("Not yet: " + question.problem + '.');
    }
    if (!is_repeat) print_question();
    show_prompt();
}

void TerminalGuide::print_question() const {
    print_wrapped(question_.text);
    if (!question_.movement.empty()) print_wrapped(question_.movement, "! ");
    if (question_.kind == Asked::height) {
        print_wrapped(keyboard_.present()
                          ? "The up and down arrows move it, and Page Up and Page Down move it "
                            "further. Or type a height. Enter by itself keeps the height."
                          : "A number moves it there, and an empty line keeps the height.");
    }
    for (std::size_t i = 0; question_.choices.size() > 1 && i < question_.choices.size(); ++i) {
        print_wrapped(question_.choices[i].label, fmt::format("{:3}  ", i + 1));
    }
}

void TerminalGuide::show_prompt() {
    const auto& choices = question_.choices;
    const auto offered =
        std::ranges::find(choices, question_.suggested, &SetupQuestion::Choice::id);
    std::string prompt = question_.suggested;
    if (offered != choices.end()) prompt = std::to_string(offered - choices.begin() + 1);
    if (question_.kind == Asked::number || question_.kind == Asked::height) {
        prompt = with_unit(question_.value, question_.unit);
    }
    if (!prompt.empty()) prompt = '[' + prompt + "] ";
    if (choices.size() == 1) prompt = "[Enter when ready] ";
    prompt += "> " + typed_;
    // An old Windows console knows no escape sequence that would erase the line.
    if (prompt_width_ > 0) std::cerr << '\r' + std::string(prompt_width_, ' ') + '\r';
    std::cerr << prompt;
    prompt_width_ = prompt.size();
}

void TerminalGuide::end_prompt() {
    if (std::exchange(prompt_width_, 0) > 0) std::cerr << '\n';
}

std::optional<SetupAnswer> TerminalGuide::reply() {
    if (keyboard_.present()) return take_keys();
    std::string line;
    const bool answered = !platform::input_is_terminal() && std::getline(std::cin, line);
    std::cerr << printable(line);
    end_prompt();
    if (answered) return answer_for(line);
    throw UsageError("there is no terminal to ask on",
                     "`plotline setup --port PORT --name NAME --yes` saves what can be read");
}

std::optional<SetupAnswer> TerminalGuide::take_keys() {
    keys_ += keyboard_.take();
    const std::string before = typed_;
    int steps = 0;
    while (!keys_.empty() && (steps == 0 || keys_.front() == '\x1b')) {
        if (keys_.front() == '\x1b') {
            const std::optional<int> arrow = take_arrow(keys_);
            if (!arrow) break;
            steps += *arrow;
            continue;
        }
        const char key = keys_.front();
        keys_.erase(0, 1);
        if (key == '\r' || key == '\n') {
            show_prompt();
            end_prompt();
            return answer_for(typed_);
        }
        if ((key == '\b' || key == '\x7f') && !typed_.empty()) typed_.pop_back();
        if (key >= ' ' && key <= '~' && typed_.size() < 50) typed_ += key;
    }
    if (steps != 0 && question_.kind == Asked::height) {
        // A key that is held must not drive the pen on after it is let go.
        const double rise = question_.step * std::clamp(steps, -steps_in_a_page, steps_in_a_page);
        return SetupAnswer{
            .number = std::clamp(question_.value + rise, question_.lowest, question_.highest),
            .adjusting = true};
    }
    if (steps != 0 && question_.choices.size() > 1) move_choice(-steps);
    if (typed_ != before) show_prompt();
    return std::nullopt;
}

void TerminalGuide::move_choice(int by) {
    const auto& choices = question_.choices;
    const std::string now = typed_.empty() ? question_.suggested : answer_for(typed_).text;
    const auto at = std::ranges::find(choices, now, &SetupQuestion::Choice::id);
    const auto from = at == choices.end() ? -1 : at - choices.begin();
    typed_ = std::to_string(std::clamp<std::ptrdiff_t>(from + by, 0, std::ssize(choices) - 1) + 1);
}

/// What makes no sense goes on as text, for the question to refuse.
SetupAnswer TerminalGuide::answer_for(std::string line) const {
    line = std::string(trim(line));
    if (line.empty() || question_.kind == Asked::name) return {line};
    if (question_.choices.size() == 1 && to_lower(line) == "y") return {};
    if (question_.kind == Asked::choice) {
        for (std::size_t i = 0; i < question_.choices.size(); ++i) {
            const std::string& id = question_.choices[i].id;
            if (line == std::to_string(i + 1) || to_lower(line) == to_lower(id)) return {id};
        }
        return {line};
    }
    try {
        return {.number = question_.unit == "mm" ? parse_length(line) : parse_typed_number(line),
                .adjusting = question_.kind == Asked::height};
    } catch (const UsageError&) {
        return {line};
    }
}

}  // namespace plotline::cli
