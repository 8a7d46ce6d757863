#include <fmt/core.h>
#include <windows.h>

#include <chrono>
#include <thread>

#include "common/base/error.hpp"
#include "common/base/text.hpp"
#include "common/platform/text_windows.hpp"
#include "host/link/device.hpp"

namespace plotline::link {
namespace {

[[noreturn]] void refuse_port(const std::string& port, DWORD code) {
    const std::string name = printable(port);
    if (code == ERROR_FILE_NOT_FOUND || code == ERROR_PATH_NOT_FOUND ||
        code == ERROR_INVALID_NAME) {
        throw DeviceError("there is no port " + name,
                          "plug the plotter in and switch it on; `plotline ports` lists the ports");
    }
    if (code == ERROR_ACCESS_DENIED || code == ERROR_SHARING_VIOLATION) {
        throw DeviceError(name + " is in use by another program",
                          "close the other plotline, sender or serial monitor");
    }
    throw DeviceError(
        fmt::format("cannot open {}: {}", name,
                    printable(std::system_category().message(static_cast<int>(code)))),
        "unplug the plotter, plug it in again, and check `plotline ports`");
}

/// Only COM1 to COM9 can be opened by their plain names.
std::wstring device_path(std::string port) {
    if (port.ends_with(':')) port.pop_back();
    const bool is_path = port.find_first_of("\\/") != std::string::npos;
    return platform::widen(is_path ? port : R"(\\.\)" + port);
}

DeviceHandle open_alone(const std::string& port) {
    // Another program gets the moment that it takes to end.
    for (int tries_left = 5;; --tries_left) {
        const HANDLE device =
            ::CreateFileW(device_path(port).c_str(), GENERIC_READ | GENERIC_WRITE, 0, nullptr,
                          OPEN_EXISTING, FILE_FLAG_OVERLAPPED, nullptr);
        if (device != INVALID_HANDLE_VALUE) return DeviceHandle(device);
        const DWORD code = ::GetLastError();
        const bool busy = code == ERROR_ACCESS_DENIED || code == ERROR_SHARING_VIOLATION;
        if (!busy || tries_left == 0) refuse_port(port, code);
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
    }
}

/// Sets every field that the last program may have left otherwise.
void make_raw(DCB& line, const Serial& settings) {
    const bool hardware = settings.flow == FlowControl::hardware;
    line.BaudRate = settings.baud;
    line.ByteSize = 8;
    line.Parity = NOPARITY;
    line.StopBits = ONESTOPBIT;
    line.fBinary = line.fTXContinueOnXoff = 1;
    line.fParity = line.fErrorChar = line.fNull = line.fAbortOnError = 0;
    line.fOutxDsrFlow = line.fDsrSensitivity = line.fInX = 0;
    line.fDtrControl = settings.dtr ? DTR_CONTROL_ENABLE : DTR_CONTROL_DISABLE;
    // An ESP32 is held in reset by RTS alone.
    line.fRtsControl = hardware       ? RTS_CONTROL_HANDSHAKE
                       : settings.dtr ? RTS_CONTROL_ENABLE
                                      : RTS_CONTROL_DISABLE;
    line.fOutxCtsFlow = hardware;
    line.fOutX = settings.flow == FlowControl::software;
    line.XonChar = '\x11';
    line.XoffChar = '\x13';
    line.XonLim = line.XoffLim = 512;
}

}  // namespace

Device open_device(const std::string& port, const Serial& settings, Time /*patience*/) {
    DeviceHandle device = open_alone(port);
    DCB line{};
    line.DCBlength = sizeof line;
    if (::GetCommState(device.get(), &line) == 0) {
        throw DeviceError(printable(port) + " is not a serial port",
                          "`plotline ports` lists the ports");
    }
    ::SetupComm(device.get(), 16384, 4096);
    make_raw(line, settings);
    // A read ends at the first gap of a millisecond. A write waits as long as the handshake says.
    COMMTIMEOUTS timeouts{1, 0, 0, 0, 0};
    if (::SetCommState(device.get(), &line) == 0 ||
        ::SetCommTimeouts(device.get(), &timeouts) == 0) {
        const auto code = static_cast<int>(::GetLastError());
        throw DeviceError(
            fmt::format("cannot set {} to {} baud: {}", printable(port), settings.baud,
                        printable(std::system_category().message(code))),
            "check serial.baud in the profile, and the adapter's driver");
    }
    return {std::move(device)};
}

void close_device(NativeHandle device) {
    ::CloseHandle(device);
}

std::size_t pending_output(NativeHandle device) {
    DWORD errors = 0;
    COMSTAT status{};
    return ::ClearCommError(device, &errors, &status) != 0 ? status.cbOutQue : 0;
}

void discard_output(NativeHandle device) {
    ::PurgeComm(device, PURGE_TXABORT | PURGE_TXCLEAR);
}

// Windows does not tell.
std::optional<Holder> find_holder(const std::string& /*port*/) {
    return std::nullopt;
}

}  // namespace plotline::link
