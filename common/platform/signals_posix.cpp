#include "common/platform/signals.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>

#include "common/base/exit_status.hpp"
#include "common/platform/process_posix.hpp"

namespace plotline::platform {
namespace {

std::atomic<int> interrupts_seen = 0;
std::atomic<bool> quit_seen = false;
std::atomic<bool> suspend_seen = false;

void handle_interrupts(void (*handler)(int)) {
    struct sigaction action {};
    action.sa_handler = handler;
    action.sa_flags = SA_RESTART;
    ::sigaction(SIGINT, &action, nullptr);
    ::sigaction(SIGTERM, &action, nullptr);
    // Under nohup the plot is meant to outlive its terminal.
    struct sigaction hangup {};
    ::sigaction(SIGHUP, nullptr, &hangup);
    if (hangup.sa_handler != SIG_IGN) ::sigaction(SIGHUP, &action, nullptr);
}

}  // namespace

void exit_on_interrupt() {
    handle_interrupts([](int) {
        kill_children();
        ::_exit(exit_interrupted);
    });
    std::signal(SIGPIPE, SIG_DFL);
    // A limit on file sizes is then an ordinary write error.
    std::signal(SIGXFSZ, SIG_IGN);
}

Interrupts::Interrupts() {
    forget();
    // A reader that goes away, such as `head`, must not end a plot.
    std::signal(SIGPIPE, SIG_IGN);
    handle_interrupts([](int number) {
        // Closing a terminal may send several signals, which is no call to stop harder.
        if (number == SIGINT || !quit_seen.exchange(true)) ++interrupts_seen;
    });
    std::signal(SIGTSTP, [](int) { suspend_seen = true; });
}

Interrupts::~Interrupts() {
    exit_on_interrupt();
    std::signal(SIGTSTP, SIG_DFL);
    if (told_to_suspend()) suspend();
}

int Interrupts::count() {
    return interrupts_seen;
}

bool Interrupts::told_to_quit() {
    return quit_seen;
}

void Interrupts::forget() {
    interrupts_seen = 0;
}

bool Interrupts::told_to_suspend() {
    return suspend_seen;
}

void Interrupts::suspend() {
    suspend_seen = false;
    std::raise(SIGSTOP);
}

}  // namespace plotline::platform
