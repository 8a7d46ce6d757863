#include "host/pipeline/setup/interview.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

#include "common/base/text.hpp"
#include "host/pipeline/setup/draft.hpp"

namespace plotline::setup {

SetupAnswer Interview::ask(SetupQuestion question,
                           const std::function<std::string(const SetupAnswer&)>& fault_in) {
    guide_.asking(question);
    for (;;) {
        if (request() != Request::proceed) throw Interrupted();
        if (std::optional<SetupAnswer> answer = guide_.reply()) {
            if (answer->text.empty()) answer->text = question.suggested;
            question.problem = fault_in(*answer);
            if (question.problem.empty()) return *answer;
            guide_.asking(question);
        } else if (rest && !driver_is_waiting_) {
            rest();
        } else {
            std::this_thread::sleep_for(std::chrono::milliseconds(20));
        }
    }
}

void Interview::announce(const std::string& id, const std::string& text,
                         const std::string& movement) {
    (void)choose({.id = id,
                  .text = text,
                  .movement = movement,
                  .choices = {{"go", "Go on"}},
                  .suggested = "go"});
}

bool Interview::wait(const std::string& message) {
    driver_is_waiting_ = true;
    announce("profile.wait", message, "The profile's own code will go on.");
    driver_is_waiting_ = false;
    return true;
}

std::string Interview::choose(SetupQuestion question) {
    const std::vector<SetupQuestion::Choice> choices = question.choices;
    const auto fault_in = [&](const SetupAnswer& answer) {
        const bool offered =
            std::ranges::count(choices, answer.text, &SetupQuestion::Choice::id) > 0;
        return std::string(offered ? "" : "choose one of the answers that are listed");
    };
    return ask(std::move(question), fault_in).text;
}

SetupAnswer Interview::ask_number(const SetupQuestion& question) {
    return ask(question, [&](const SetupAnswer& answer) {
        const double number = answer.number.value_or(question.value);
        const bool fits =
            answer.text.empty() && number >= question.lowest && number <= question.highest;
        return fits ? ""
                    : fmt::format("give a number from {} to {}", decimal(question.lowest, 2),
                                  decimal(question.highest, 2));
    });
}

double Interview::number(SetupQuestion question) {
    question.kind = SetupQuestion::Kind::number;
    return ask_number(question).number.value_or(question.value);
}

double Interview::height(SetupQuestion question, const std::function<void(double)>& move_pen) {
    question.kind = SetupQuestion::Kind::height;
    for (;; question.problem.clear()) {
        const SetupAnswer answer = ask_number(question);
        const double height = answer.number.value_or(question.value);
        if (std::exchange(question.value, height) != height) move_pen(height);
        if (!answer.adjusting) return height;
    }
}

std::string Interview::name(SetupQuestion question) {
    question.kind = SetupQuestion::Kind::name;
    const auto fault_in = [](const SetupAnswer& answer) { return fault_in_name(answer.text); };
    return ask(std::move(question), fault_in).text;
}

}  // namespace plotline::setup
