// Lets long computations say how far they are, without a callback in every signature.
#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

namespace plotline {

/// While one lives, it hears of the slow work that this thread does, from reading to writing.
class ProgressScope {
public:
    /// Gets a stage, such as "reading", and how much of that is done, from 0 to 1. It is called
    /// often, and may throw Interrupted to call the work off.
    using Listener = std::function<void(std::string_view stage, double fraction)>;

    explicit ProgressScope(Listener listener);
    ~ProgressScope();
    ProgressScope(const ProgressScope&) = delete;
    ProgressScope& operator=(const ProgressScope&) = delete;

private:
    Listener listener_;
    const Listener* previous_;
};

/// Names what this thread does while it lives. The code that does it calls `reach`, or `step` once
/// for each of the `steps`. Both are cancellation points, and need no stage.
class ProgressStage {
public:
    explicit ProgressStage(std::string_view name, std::size_t steps = 0);
    ~ProgressStage();
    ProgressStage(const ProgressStage&) = delete;
    ProgressStage& operator=(const ProgressStage&) = delete;

    static void reach(double fraction);
    static void reach(std::size_t done, std::size_t total);
    static void step();

private:
    std::string_view name_;
    std::size_t steps_;
    std::size_t steps_done_ = 0;
    ProgressStage* previous_;
};

}  // namespace plotline
