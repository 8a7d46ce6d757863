#include "host/link/serial_link.hpp"

#include <fmt/core.h>

#include <utility>

// Boost 1.74 needs <utility> first.
#include <boost/asio/serial_port.hpp>

#include "common/base/text.hpp"
#include "host/link/device.hpp"
#include "host/link/stream_link.hpp"

namespace plotline::link {
namespace {

class SerialLink final : public StreamLink<boost::asio::serial_port> {
public:
    SerialLink(const std::string& name, Device device)
        : name_(printable(name)), is_printer_(device.is_printer) {
        stream_.assign(device.file.release());
        read();
    }

    ~SerialLink() override {
        // Closing would otherwise wait for a handshake that may never come.
        if (!drain()) discard_output(stream_.native_handle());
    }

    void discard_unsent() override {
        discard_queued();
        discard_output(stream_.native_handle());
    }

private:
    std::size_t held_by_system() override { return pending_output(stream_.native_handle()); }

    [[nodiscard]] DeviceError gone(ErrorCode cause) const override {
        return DeviceError(fmt::format("the line to {} is gone: {}", name_, cause.message()),
                           "check the cable and the plotter's power");
    }

    /// Most printer ports go one way only.
    [[nodiscard]] bool may_be_write_only() const override { return is_printer_; }

    std::string name_;
    bool is_printer_;
};

}  // namespace

std::unique_ptr<Link> open_serial(const std::string& port, const Serial& settings) {
    return std::make_unique<SerialLink>(port, open_device(port, settings));
}

}  // namespace plotline::link
