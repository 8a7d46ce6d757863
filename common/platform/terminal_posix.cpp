#include "common/platform/terminal.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <array>

#include "common/platform/descriptor.hpp"

namespace plotline::platform {

void listen_to_terminal() {
    const char* name = ::ttyname(STDERR_FILENO);
    if (name == nullptr) return;
    const Descriptor terminal(::open(name, O_RDONLY | O_NOCTTY | O_CLOEXEC));
    if (terminal) ::dup2(terminal.get(), STDIN_FILENO);
}

bool input_is_terminal() {
    return ::isatty(STDIN_FILENO) != 0;
}

std::size_t terminal_columns() {
    if (::isatty(STDERR_FILENO) == 0) return 0;
    winsize size{};
    return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

bool terminal_takes_output() {
    pollfd terminal{STDERR_FILENO, POLLOUT, 0};
    return ::poll(&terminal, 1, 0) > 0;
}

struct Keyboard::Mode : termios {
    void apply_without(tcflag_t switched_off) const {
        termios mode = *this;
        mode.c_lflag &= ~switched_off;
        mode.c_iflag &= ~static_cast<tcflag_t>(IXON);
        mode.c_cc[VMIN] = 1;
        ::tcsetattr(STDIN_FILENO, TCSANOW, &mode);
        // A key that was pressed earlier must not answer a question that comes now.
        ::tcflush(STDIN_FILENO, TCIFLUSH);
    }
};

Keyboard::Keyboard()
    : original_(std::make_unique<Mode>()),
      present_(::tcgetattr(STDIN_FILENO, original_.get()) == 0) {
    // A background job that touches its terminal is suspended.
    const pid_t foreground = ::tcgetpgrp(STDIN_FILENO);
    if (foreground > 0 && foreground != ::getpgrp()) present_ = false;
}

Keyboard::~Keyboard() {
    if (present_) ::tcsetattr(STDIN_FILENO, TCSANOW, original_.get());
}

void Keyboard::expect_keys() {
    if (present_) original_->apply_without(ICANON | ECHO);
}

void Keyboard::expect_lines() {
    if (present_) original_->apply_without(0);
}

std::string Keyboard::take() {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    if (!present_ || ::poll(&input, 1, 0) <= 0) return {};
    std::array<char, 256> typed{};
    const ssize_t count = ::read(STDIN_FILENO, typed.data(), typed.size());
    return {typed.data(), count > 0 ? static_cast<std::size_t>(count) : 0};
}

}  // namespace plotline::platform
