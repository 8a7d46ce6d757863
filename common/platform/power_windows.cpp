#include <windows.h>

#include <atomic>

#include "common/platform/power.hpp"

namespace plotline::platform {

struct KeepAwake::Hold {
    HANDLE request = INVALID_HANDLE_VALUE;
};

KeepAwake::KeepAwake() : hold_(std::make_unique<Hold>()) {
    static wchar_t why[] = L"A plot is running";
    REASON_CONTEXT reason{POWER_REQUEST_CONTEXT_VERSION, POWER_REQUEST_CONTEXT_SIMPLE_STRING};
    reason.Reason.SimpleReasonString = why;
    hold_->request = ::PowerCreateRequest(&reason);
    ::PowerSetRequest(hold_->request, PowerRequestSystemRequired);
    // A laptop with Modern Standby suspends its programs once the screen is off.
    ::PowerSetRequest(hold_->request, PowerRequestExecutionRequired);
}

KeepAwake::~KeepAwake() {
    if (hold_->request != INVALID_HANDLE_VALUE) ::CloseHandle(hold_->request);
}

Time time_awake() {
    return std::chrono::steady_clock::now().time_since_epoch() - time_asleep();
}

Time time_asleep() {
    using namespace std::chrono_literals;
    ULONGLONG awake = 0;
    ::QueryUnbiasedInterruptTime(&awake);
    const Time measured = std::chrono::milliseconds(::GetTickCount64()) - Time(100 * awake);
    // Both clocks move in ticks of 16 ms, whose jitter is no sleep.
    static std::atomic<Time> known{measured};
    if (measured > known.load() + 1s) known = measured;
    return known;
}

}  // namespace plotline::platform
