// Reads the terminal without ever waiting for it.
#pragma once

#include <termios.h>

#include <string>

namespace plotline::cli {

/// Once a piped drawing has been read, answers come from the terminal that shows the questions.
void listen_to_terminal();

/// Puts the terminal back as it was when it ends.
class Keyboard {
public:
    Keyboard();
    ~Keyboard();
    Keyboard(const Keyboard&) = delete;
    Keyboard& operator=(const Keyboard&) = delete;

    /// False if standard input is not a terminal, or another job has it.
    [[nodiscard]] bool present() const { return present_; }

    /// Single keys, unechoed. Ctrl-S is off, since it would freeze the plot.
    void expect_keys();

    /// Whole lines, which the user can see and edit.
    void expect_lines();

    /// What has been typed since the last call.
    [[nodiscard]] std::string take();

private:
    void set_mode(tcflag_t switched_off);

    termios original_{};
    bool present_;
};

}  // namespace plotline::cli
