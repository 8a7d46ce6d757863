#include "common/platform/terminal.hpp"

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <cerrno>

#include "common/platform/descriptor.hpp"

namespace plotline::platform {
namespace {

/// macOS's poll does not work on every terminal.
bool is_ready(int stream) {
    fd_set streams{};
    FD_SET(stream, &streams);
    timeval no_wait{};
    const bool input = stream == STDIN_FILENO;
    return ::select(stream + 1, input ? &streams : nullptr, input ? nullptr : &streams, nullptr,
                    &no_wait) > 0;
}

}  // namespace

void listen_to_terminal() {
    const char* name = ::ttyname(STDERR_FILENO);
    if (name == nullptr) return;
    const Descriptor terminal(::open(name, O_RDONLY | O_NOCTTY | O_CLOEXEC));
    if (terminal) ::dup2(terminal.get(), STDIN_FILENO);
}

bool input_is_terminal() {
    return ::isatty(STDIN_FILENO) != 0;
}

std::optional<std::string> take_piped_input() {
    if (input_is_terminal() || ::fcntl(STDIN_FILENO, F_GETFD) < 0) return std::nullopt;
    if (!is_ready(STDIN_FILENO)) return "";
    std::array<char, 4096> block{};
    const ssize_t count = ::read(STDIN_FILENO, block.data(), block.size());
    if (count > 0) return std::string(block.data(), static_cast<std::size_t>(count));
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) return "";
    return std::nullopt;
}

std::size_t terminal_columns() {
    if (::isatty(STDERR_FILENO) == 0) return 0;
    winsize size{};
    return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

bool terminal_takes_output() {
    return is_ready(STDERR_FILENO);
}

void keep_window_open() {}

struct Keyboard::Mode : termios {
    void apply_without(tcflag_t switched_off) const {
        termios mode = *this;
        mode.c_lflag &= ~switched_off;
        mode.c_iflag &= ~static_cast<tcflag_t>(IXON);
        mode.c_cc[VMIN] = 1;
#ifdef VDSUSP
        // Ctrl-Y would suspend the program as it reads.
        mode.c_cc[VDSUSP] = _POSIX_VDISABLE;
#endif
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
    if (!present_ || !is_ready(STDIN_FILENO)) return {};
    std::array<char, 256> typed{};
    const ssize_t count = ::read(STDIN_FILENO, typed.data(), typed.size());
    return {typed.data(), count > 0 ? static_cast<std::size_t>(count) : 0};
}

}  // namespace plotline::platform
