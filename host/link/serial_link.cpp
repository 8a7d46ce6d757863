#include "host/link/serial_link.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

// Boost 1.74 needs <utility> first.
#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/serial_port.hpp>

#include "common/base/error.hpp"
#include "common/base/text.hpp"
#include "host/link/device.hpp"
#include "host/link/link_clock.hpp"

namespace plotline::link {
namespace {

namespace asio = boost::asio;
using namespace std::chrono_literals;

/// Keeps one read and at most one write pending, and runs them while the driver waits.
class SerialLink : public Link {
public:
    SerialLink(const std::string& name, Device device)
        : name_(printable(name)),
          is_printer_(device.is_printer),
          port_(events_, device.file.release()) {
        read();
    }

    ~SerialLink() override {
        const Time patience = now() + 1s;
        while (!failure_ && unsent() > 0 && now() < patience) events_.run_for(5ms);
        // Closing would otherwise wait for a handshake that may never come.
        if (unsent() > 0) discard_output(port_.native_handle());
    }

    SerialLink(const SerialLink&) = delete;
    SerialLink& operator=(const SerialLink&) = delete;

    void send(std::string_view bytes) override {
        queued_ += bytes;
        write();
        // What has been sent must be with the system, in case this process dies.
        events_.poll();
    }

    std::string receive(Time deadline) override {
        events_.poll();
        while (received_.empty() && !failure_ && now() < deadline) {
            events_.run_one_for(std::min<Time>(deadline - now(), 1s));
        }
        if (received_.empty() && failure_) {
            throw DeviceError(fmt::format("the line to {} is gone: {}", name_, failure_.message()),
                              "check the cable and the plotter's power");
        }
        return std::exchange(received_, {});
    }

    std::size_t unsent() override {
        return queued_.size() + writing_.size() + pending_output(port_.native_handle());
    }

    void discard_unsent() override {
        events_.poll();
        queued_.clear();
        boost::system::error_code ignored;
        port_.cancel(ignored);
        events_.poll();
        discard_output(port_.native_handle());
    }

    [[nodiscard]] Time now() const override { return clock_.now(); }
    [[nodiscard]] std::optional<Suspension> last_suspension() const override {
        return clock_.last_suspension();
    }

private:
    void read() {
        port_.async_read_some(asio::buffer(block_), [this](auto error, std::size_t count) {
            received_.append(block_.data(), count);
            // Most printer ports go one way only.
            if (is_printer_ && error && error != asio::error::operation_aborted) return;
            if (survives(error)) read();
        });
    }

    void write() {
        if (!writing_.empty() || queued_.empty() || failure_) return;
        writing_ = std::exchange(queued_, {});
        port_.async_write_some(asio::buffer(writing_), [this](auto error, std::size_t count) {
            if (!error) queued_.insert(0, writing_, count);
            writing_.clear();
            if (survives(error)) write();
        });
    }

    bool survives(boost::system::error_code error) {
        if (error && error != asio::error::operation_aborted && !failure_) failure_ = error;
        return !failure_;
    }

    std::string name_;
    bool is_printer_;
    asio::io_context events_{1};
    asio::executor_work_guard<asio::io_context::executor_type> waits_even_if_idle_{
        events_.get_executor()};
    asio::serial_port port_;
    mutable LinkClock clock_;
    std::array<char, 4096> block_{};
    std::string received_;
    std::string queued_;
    std::string writing_;
    boost::system::error_code failure_;
};

}  // namespace

std::unique_ptr<Link> open_serial(const std::string& port, const Serial& settings) {
    return std::make_unique<SerialLink>(port, open_device(port, settings));
}

}  // namespace plotline::link
