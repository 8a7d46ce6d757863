// Plotters and peers on loopback.
#pragma once

#include <atomic>
#include <chrono>
#include <thread>

#include "tests/support/process.hpp"

namespace plotline::test {

/// Waits until a `plotline-sim --listen` is ready, and gives its "tcp://HOST:PORT".
[[nodiscard]] std::string address_of(Process& simulator);

/// A socket on a free port of 127.0.0.1.
class LoopbackPort {
public:
    /// It refuses connections until this is called.
    void listen(int backlog = 4) const;
    [[nodiscard]] Descriptor accept() const;
    [[nodiscard]] bool has_caller(int milliseconds = 0) const;
    [[nodiscard]] std::string number() const;
    [[nodiscard]] std::string address() const { return "tcp://127.0.0.1:" + number(); }

private:
    static Descriptor bound();
    Descriptor socket_ = bound();
};

/// Stands between plotline and a simulator, as a poor network or ser2net does.
class Relay {
public:
    struct Habits {
        std::chrono::milliseconds delay{};  ///< Each way.
        bool telnet = false;
        /// After this many bytes from the first host, all is lost both ways until that hangs up.
        std::size_t silent_after = SIZE_MAX;
    };

    Relay(const std::string& plotter, Habits habits);

    [[nodiscard]] std::string address() const { return port_.address(); }

private:
    void carry(const Descriptor& host, const Descriptor& plotter, const std::stop_token& stop);

    Habits habits_;
    LoopbackPort port_;
    std::jthread thread_;
};

}  // namespace plotline::test
