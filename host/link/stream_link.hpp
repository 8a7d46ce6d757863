// What the links over a serial port and over a socket share.
#pragma once

#include <array>
#include <utility>

// Boost 1.74 needs <utility> first.
#include <boost/asio/buffer.hpp>
#include <boost/asio/error.hpp>
#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>

#include "common/base/error.hpp"
#include "host/link/link_clock.hpp"

namespace plotline::link {

/// Keeps one read and at most one write pending on an Asio stream, and runs them while the driver
/// waits.
template <typename Stream>
class StreamLink : public Link {
public:
    StreamLink(const StreamLink&) = delete;
    StreamLink& operator=(const StreamLink&) = delete;

    void send(std::string_view bytes) override {
        queue(bytes);
        // What has been sent must be with the system, in case this process dies.
        events_.poll();
    }

    std::string receive(Time deadline) override {
        events_.poll();
        while (received_.empty() && !failure_ && now() < deadline) {
            events_.run_one_for(std::min<Time>(deadline - now(), std::chrono::seconds(1)));
        }
        if (received_.empty() && failure_) throw gone(failure_);
        return std::exchange(received_, {});
    }

    std::size_t unsent() final { return queued_.size() + writing_.size() + held_by_system(); }

    [[nodiscard]] Time now() const final { return clock_.now(); }
    [[nodiscard]] std::optional<Suspension> last_suspension() const final {
        return clock_.last_suspension();
    }

protected:
    using ErrorCode = boost::system::error_code;

    StreamLink() = default;

    [[nodiscard]] virtual std::size_t held_by_system() = 0;
    [[nodiscard]] virtual DeviceError gone(ErrorCode cause) const = 0;
    [[nodiscard]] virtual std::string decode(std::string_view bytes) { return std::string(bytes); }
    [[nodiscard]] virtual bool may_be_write_only() const { return false; }

    /// To be called once, when the stream is open.
    void read() {
        stream_.async_read_some(boost::asio::buffer(block_), [this](auto error, std::size_t count) {
            received_ += decode({block_.data(), count});
            if (may_be_write_only() && is_failure(error)) return;
            if (survives(error)) read();
        });
    }

    void queue(std::string_view bytes) {
        queued_ += bytes;
        write();
    }

    void discard_queued() {
        events_.poll();
        queued_.clear();
        ErrorCode ignored;
        stream_.cancel(ignored);
        events_.poll();
    }

    /// Gives the last bytes a moment to leave. False if some have not.
    bool drain() {
        const Time patience = now() + std::chrono::seconds(1);
        while (!failure_ && unsent() > 0 && now() < patience) {
            events_.run_for(std::chrono::milliseconds(5));
        }
        return unsent() == 0;
    }

    boost::asio::io_context events_{1};
    Stream stream_{events_};

private:
    void write() {
        if (!writing_.empty() || queued_.empty() || failure_) return;
        writing_ = std::exchange(queued_, {});
        stream_.async_write_some(boost::asio::buffer(writing_),
                                 [this](auto error, std::size_t count) {
                                     if (!error) queued_.insert(0, writing_, count);
                                     writing_.clear();
                                     if (survives(error)) write();
                                 });
    }

    static bool is_failure(ErrorCode error) {
        return error && error != boost::asio::error::operation_aborted;
    }

    bool survives(ErrorCode error) {
        if (is_failure(error) && !failure_) failure_ = error;
        return !failure_;
    }

    boost::asio::executor_work_guard<boost::asio::io_context::executor_type> waits_even_if_idle_{
        events_.get_executor()};
    mutable LinkClock clock_;
    std::array<char, 4096> block_{};
    std::string received_;
    std::string queued_;
    std::string writing_;
    ErrorCode failure_;
};

}  // namespace plotline::link
