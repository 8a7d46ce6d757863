#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <cstdio>
#include <iostream>

#include "common/platform/descriptor.hpp"
#include "common/platform/terminal.hpp"
#include "common/platform/text_windows.hpp"

namespace plotline::platform {
namespace {

HANDLE console_input() {
    return ::GetStdHandle(STD_INPUT_HANDLE);
}

HANDLE console_output() {
    return ::GetStdHandle(STD_ERROR_HANDLE);
}

/// _isatty would also say so of NUL and of a serial port.
bool is_console(HANDLE stream) {
    DWORD mode = 0;
    return ::GetConsoleMode(stream, &mode) != 0;
}

/// What other terminals send for a key that has no character.
const wchar_t* escape_sequence(WORD key) {
    switch (key) {
        case VK_UP: return L"\x1b[A";
        case VK_DOWN: return L"\x1b[B";
        case VK_PRIOR: return L"\x1b[5~";
        case VK_NEXT: return L"\x1b[6~";
        default: return L"";
    }
}

std::wstring typed_characters(bool with_arrows) {
    std::wstring typed;
    INPUT_RECORD event{};
    DWORD count = 0;
    while (::PeekConsoleInputW(console_input(), &event, 1, &count) != 0 && count > 0 &&
           ::ReadConsoleInputW(console_input(), &event, 1, &count) != 0) {
        const KEY_EVENT_RECORD& key = event.Event.KeyEvent;
        if (event.EventType != KEY_EVENT || key.bKeyDown == 0) continue;
        if (key.uChar.UnicodeChar != 0) {
            typed.append(key.wRepeatCount, key.uChar.UnicodeChar);
        } else if (with_arrows) {
            typed += escape_sequence(key.wVirtualKeyCode);
        }
    }
    return typed;
}

}  // namespace

void listen_to_terminal() {
    if (!is_console(console_output())) return;
    const Descriptor console(::_open("CONIN$", _O_RDWR | _O_BINARY));
    if (console) ::_dup2(console.get(), 0);
}

bool input_is_terminal() {
    return is_console(console_input());
}

std::optional<std::string> take_piped_input() {
    const DWORD kind = ::GetFileType(console_input());
    DWORD count = 0;
    if (kind == FILE_TYPE_PIPE) {
        if (::PeekNamedPipe(console_input(), nullptr, 0, nullptr, &count, nullptr) == 0) {
            return std::nullopt;
        }
        if (count == 0) return "";
    } else if (kind != FILE_TYPE_DISK) {
        return std::nullopt;
    }
    constexpr DWORD block_size = 4096;
    std::string block(block_size, '\0');
    if (::ReadFile(console_input(), block.data(), block_size, &count, nullptr) == 0 || count == 0) {
        return std::nullopt;
    }
    return block.substr(0, count);
}

std::size_t terminal_columns() {
    DWORD mode = 0;
    CONSOLE_SCREEN_BUFFER_INFO screen{};
    const bool obeys_escapes =
        ::GetConsoleMode(console_output(), &mode) != 0 &&
        ::SetConsoleMode(console_output(), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
    if (!obeys_escapes || ::GetConsoleScreenBufferInfo(console_output(), &screen) == 0) return 0;
    return screen.srWindow.Right - screen.srWindow.Left + 1;
}

// A selection would hold writing up, but Keyboard keeps the mouse from making one.
bool terminal_takes_output() {
    return true;
}

void keep_window_open() {
    DWORD process = 0;
    if (!input_is_terminal() || ::GetConsoleProcessList(&process, 1) != 1) return;
    std::cerr << "Enter closes this window.\n";
    std::cin.get();
}

/// The console edits a line only for a program that waits for it, so that is done here.
struct Keyboard::Mode {
    DWORD original = 0;
    bool by_lines = false;
    std::wstring line;

    void start(bool lines) {
        by_lines = lines;
        line.clear();
        // Quick edit lets a click freeze the plot, and line input lets Ctrl-S do so.
        ::SetConsoleMode(console_input(), ENABLE_PROCESSED_INPUT | ENABLE_EXTENDED_FLAGS);
        // A key that was pressed earlier must not answer a question that comes now.
        ::FlushConsoleInputBuffer(console_input());
    }

    std::string edit(const std::wstring& typed) {
        for (const wchar_t character : typed) {
            if (character == L'\r' || character == L'\n') {
                std::cerr << '\n';
                return narrow(std::exchange(line, {})) + '\n';
            }
            if (character == L'\b' && !line.empty()) {
                line.pop_back();
                std::cerr << "\b \b";
            } else if (character >= L' ') {
                line += character;
                std::cerr << narrow({&character, 1});
            }
        }
        return {};
    }
};

Keyboard::Keyboard()
    : original_(std::make_unique<Mode>()),
      present_(::GetConsoleMode(console_input(), &original_->original) != 0) {}

Keyboard::~Keyboard() {
    if (present_) ::SetConsoleMode(console_input(), original_->original | ENABLE_EXTENDED_FLAGS);
}

void Keyboard::expect_keys() {
    if (present_) original_->start(false);
}

void Keyboard::expect_lines() {
    if (present_) original_->start(true);
}

std::string Keyboard::take() {
    if (!present_) return {};
    return original_->by_lines ? original_->edit(typed_characters(false))
                               : narrow(typed_characters(true));
}

}  // namespace plotline::platform
