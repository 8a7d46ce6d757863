// Reads the terminal without ever waiting for it.
#pragma once

#include <memory>
#include <optional>
#include <string>

namespace plotline::platform {

/// Once a piped drawing has been read, answers come from the terminal that shows the questions.
void listen_to_terminal();

[[nodiscard]] bool input_is_terminal();

/// What has come in on a pipe or from a file since the last call, without waiting. Nothing once
/// that has ended, or if standard input is a terminal.
[[nodiscard]] std::optional<std::string> take_piped_input();

/// Of standard error. Zero if that is no terminal.
[[nodiscard]] std::size_t terminal_columns();

/// False for a terminal behind a stalled connection.
[[nodiscard]] bool terminal_takes_output();

/// If the window would close with this program, as on Windows, waits until it has been read.
void keep_window_open();

/// Puts the terminal back as it was when it ends.
class Keyboard {
public:
    Keyboard();
    ~Keyboard();
    Keyboard(const Keyboard&) = delete;
    Keyboard& operator=(const Keyboard&) = delete;

    /// False if standard input is not a terminal, or another job has it.
    [[nodiscard]] bool present() const { return present_; }

    /// Single keys, unechoed. Ctrl-S is off, since it would freeze the plot. On every system, the
    /// up and down arrows and the page keys come as a VT100's escape sequences.
    void expect_keys();

    /// Whole lines, which the user can see and edit.
    void expect_lines();

    /// What has been typed since the last call.
    [[nodiscard]] std::string take();

private:
    struct Mode;
    std::unique_ptr<Mode> original_;
    bool present_;
};

}  // namespace plotline::platform
