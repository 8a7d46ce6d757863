#include <windows.h>

#include <atomic>
#include <mutex>
#include <thread>

#include "common/base/exit_status.hpp"
#include "common/platform/signals.hpp"

namespace plotline::platform {
namespace {

std::atomic<bool> counting = false;
std::atomic<int> interrupts_seen = 0;
std::atomic<bool> quit_seen = false;

void note_quit() {
    if (!quit_seen.exchange(true)) ++interrupts_seen;
}

/// Windows ends the program when this returns, or after five seconds. A pause that has not lifted
/// the pen in half of that becomes a halt.
void stop_before_closing() {
    note_quit();
    ::Sleep(2500);
    ++interrupts_seen;
    ::Sleep(INFINITE);
}

/// Runs on a thread of its own.
BOOL WINAPI handle_console_event(DWORD event) {
    if (!counting) ::ExitProcess(exit_interrupted);
    if (event == CTRL_C_EVENT) {
        ++interrupts_seen;
    } else if (event == CTRL_BREAK_EVENT) {
        note_quit();
    } else {
        stop_before_closing();
    }
    return TRUE;
}

LRESULT CALLBACK handle_message(HWND window, UINT message, WPARAM first, LPARAM second) {
    if (message == WM_ENDSESSION && first != 0) handle_console_event(CTRL_SHUTDOWN_EVENT);
    return ::DefWindowProcW(window, message, first, second);
}

/// A program that has loaded user32.dll hears of a sign-out or a restart only through a window.
void watch_for_end_of_session() {
    WNDCLASSW kind{};
    kind.lpfnWndProc = handle_message;
    kind.hInstance = ::GetModuleHandleW(nullptr);
    kind.lpszClassName = L"plotline";
    ::RegisterClassW(&kind);
    const HWND hidden = ::CreateWindowExW(0, kind.lpszClassName, L"plotline", 0, 0, 0, 0, 0,
                                          nullptr, nullptr, kind.hInstance, nullptr);
    MSG message{};
    while (hidden != nullptr && ::GetMessageW(&message, nullptr, 0, 0) > 0) {
        ::DispatchMessageW(&message);
    }
}

}  // namespace

void exit_on_interrupt() {
    counting = false;
    static std::once_flag once;
    std::call_once(once, [] { ::SetConsoleCtrlHandler(handle_console_event, TRUE); });
}

Interrupts::Interrupts() {
    exit_on_interrupt();
    forget();
    counting = true;
    static std::once_flag once;
    std::call_once(once, [] { std::thread(watch_for_end_of_session).detach(); });
}

Interrupts::~Interrupts() {
    exit_on_interrupt();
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

// Windows has no Ctrl-Z.
bool Interrupts::told_to_suspend() {
    return false;
}

void Interrupts::suspend() {}

}  // namespace plotline::platform
