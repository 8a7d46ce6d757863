// Shows the questions of a setup on the terminal. Without one, each line of input is an answer.
#pragma once

#include <optional>
#include <string>

#include "common/platform/terminal.hpp"
#include "plotline/setup.hpp"

namespace plotline::cli {

class TerminalGuide : public SetupGuide {
public:
    explicit TerminalGuide(bool quiet) : quiet_(quiet) {}
    ~TerminalGuide() override { end_prompt(); }
    TerminalGuide(const TerminalGuide&) = delete;
    TerminalGuide& operator=(const TerminalGuide&) = delete;

    void asking(const SetupQuestion& question) override;
    [[nodiscard]] std::optional<SetupAnswer> reply() override;
    void tell(const std::string& news) override;

    /// So that what is printed next starts on a line of its own.
    void end_prompt();

private:
    void print_question() const;
    void show_prompt();
    [[nodiscard]] SetupAnswer answer_for(std::string line) const;
    [[nodiscard]] std::optional<SetupAnswer> take_keys();
    void move_choice(int by);

    bool quiet_;
    SetupQuestion question_;
    platform::Keyboard keyboard_;
    std::string keys_;   ///< Pressed, and not yet obeyed.
    std::string typed_;  ///< The answer so far.
    std::size_t prompt_width_ = 0;
};

}  // namespace plotline::cli
