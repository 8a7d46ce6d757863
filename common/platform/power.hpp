// Keeps the computer from sleeping, and tells when it has slept all the same.
#pragma once

#include <memory>

#include "common/base/time.hpp"

namespace plotline::platform {

/// Holds off automatic sleep while it lives, where the system offers that. A killed process leaves
/// nothing behind. Closing a laptop's lid may still put it to sleep.
class KeepAwake {
public:
    KeepAwake();
    ~KeepAwake();
    KeepAwake(const KeepAwake&) = delete;
    KeepAwake& operator=(const KeepAwake&) = delete;

private:
    struct Hold;
    std::unique_ptr<Hold> hold_;
};

/// Since the computer started. On some systems the steady clock counts both.
[[nodiscard]] Time time_awake();
[[nodiscard]] Time time_asleep();

}  // namespace plotline::platform
