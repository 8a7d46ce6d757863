// What Asio does not offer for serial ports: locking, any baud rate, and the output queue.
// Each system defines all of this, and list_ports() of plotline/ports.hpp.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "common/base/time.hpp"
#include "common/machine/machine.hpp"

namespace plotline::link {

/// What Asio's serial_port takes. On Windows it is a HANDLE, opened for overlapped use.
#ifdef _WIN32
using NativeHandle = void*;
inline constexpr NativeHandle no_handle = nullptr;
#else
using NativeHandle = int;
inline constexpr NativeHandle no_handle = -1;
#endif

void close_device(NativeHandle device);

class DeviceHandle {
public:
    explicit DeviceHandle(NativeHandle handle = no_handle) : handle_(handle) {}
    DeviceHandle(DeviceHandle&& other) noexcept : handle_(other.release()) {}
    ~DeviceHandle() {
        if (handle_ != no_handle) close_device(handle_);
    }

    [[nodiscard]] NativeHandle get() const { return handle_; }
    [[nodiscard]] NativeHandle release() { return std::exchange(handle_, no_handle); }

private:
    NativeHandle handle_;
};

struct Device {
    DeviceHandle file;
    bool is_printer = false;  ///< Some cutters show themselves as a USB printer.
};

/// ModemManager tries each new port for about this long, in case it is a modem.
inline constexpr Time modem_probe = std::chrono::seconds(20);

/// Opens and locks the port, and sets it to raw 8N1. Throws DeviceError.
[[nodiscard]] Device open_device(const std::string& port, const Serial& settings,
                                 Time patience = modem_probe);

[[nodiscard]] std::size_t pending_output(NativeHandle device);
void discard_output(NativeHandle device);

struct Holder {
    std::string program;
    std::string process;
    bool certain = true;

    [[nodiscard]] bool is_modem_manager() const { return program == "ModemManager"; }
};

/// Who has the port open, where the system tells. Other users' files cannot be seen, so failing a
/// certain holder, a ModemManager is suspected.
[[nodiscard]] std::optional<Holder> find_holder(const std::string& port);

}  // namespace plotline::link
