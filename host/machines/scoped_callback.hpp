// Replaces a callback, such as what a channel does in each wait, until the end of a scope.
#pragma once

#include <functional>
#include <utility>

namespace plotline::machines {

class ScopedCallback {
public:
    ScopedCallback(std::function<void()>& slot, std::function<void()> callback)
        : slot_(slot), usual_(std::exchange(slot, std::move(callback))) {}
    ~ScopedCallback() { slot_ = std::move(usual_); }
    ScopedCallback(const ScopedCallback&) = delete;
    ScopedCallback& operator=(const ScopedCallback&) = delete;

private:
    std::function<void()>& slot_;
    std::function<void()> usual_;
};

}  // namespace plotline::machines
