// Lets long computations be called off from another thread, without a token in every signature.
#pragma once

#include <stop_token>

namespace plotline {

/// While one lives, `cancellation_point` on this thread obeys its token. They nest, and then any
/// of the tokens cancels.
class CancellationScope {
public:
    explicit CancellationScope(std::stop_token token) : CancellationScope(current()) {
        token_ = std::move(token);
    }

    /// For a helper thread: obeys the scopes of the thread that waits for it.
    explicit CancellationScope(const CancellationScope* outer);

    ~CancellationScope();
    CancellationScope(const CancellationScope&) = delete;
    CancellationScope& operator=(const CancellationScope&) = delete;

    /// The innermost on this thread, or null.
    [[nodiscard]] static const CancellationScope* current();

    [[nodiscard]] bool cancelled() const {
        return token_.stop_requested() || (outer_ != nullptr && outer_->cancelled());
    }

private:
    std::stop_token token_;
    const CancellationScope* outer_;
    const CancellationScope* previous_;
};

/// Throws Interrupted if this thread's work has been cancelled. Cheap enough for inner loops.
void cancellation_point();

}  // namespace plotline
