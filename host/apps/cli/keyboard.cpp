#include "host/apps/cli/keyboard.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <array>

#include "common/platform/descriptor.hpp"

namespace plotline::cli {

void listen_to_terminal() {
    const char* name = ::ttyname(STDERR_FILENO);
    if (name == nullptr) return;
    const Descriptor terminal(::open(name, O_RDONLY | O_NOCTTY | O_CLOEXEC));
    if (terminal) ::dup2(terminal.get(), STDIN_FILENO);
}

Keyboard::Keyboard() : present_(::tcgetattr(STDIN_FILENO, &original_) == 0) {
    // A background job that touches its terminal is suspended.
    const pid_t foreground = ::tcgetpgrp(STDIN_FILENO);
    if (foreground > 0 && foreground != ::getpgrp()) present_ = false;
}

Keyboard::~Keyboard() {
    if (present_) ::tcsetattr(STDIN_FILENO, TCSANOW, &original_);
}

void Keyboard::expect_keys() {
    set_mode(ICANON | ECHO);
}

void Keyboard::expect_lines() {
    set_mode(0);
}

void Keyboard::set_mode(tcflag_t switched_off) {
    if (!present_) return;
    termios mode = original_;
    mode.c_lflag &= ~switched_off;
    mode.c_iflag &= ~static_cast<tcflag_t>(IXON);
    mode.c_cc[VMIN] = 1;
    ::tcsetattr(STDIN_FILENO, TCSANOW, &mode);
    // A key that was pressed earlier must not answer a question that comes now.
    ::tcflush(STDIN_FILENO, TCIFLUSH);
}

std::string Keyboard::take() {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    if (!present_ || ::poll(&input, 1, 0) <= 0) return {};
    std::array<char, 256> typed{};
    const ssize_t count = ::read(STDIN_FILENO, typed.data(), typed.size());
    return {typed.data(), count > 0 ? static_cast<std::size_t>(count) : 0};
}

}  // namespace plotline::cli
