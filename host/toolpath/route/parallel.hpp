// Shares out work whose parts do not depend on each other, so the result is the same on any cores.
#pragma once

#include <algorithm>
#include <future>
#include <thread>
#include <vector>

#include "common/base/cancellation.hpp"

namespace plotline::route {

/// Calls `work(first, last)` for ranges that cover 0 to `count`. A thread is worth starting only
/// for `least_each` items or more.
template <typename Work>
void in_parallel(std::size_t count, std::size_t least_each, const Work& work) {
    static const std::size_t cores = std::max(1U, std::thread::hardware_concurrency());
    const std::size_t parts = std::clamp<std::size_t>(count / least_each, 1, cores);
    const auto help = [&, caller = CancellationScope::current()](std::size_t first,
                                                                 std::size_t last) {
        const CancellationScope scope(caller);
        work(first, last);
    };
    std::vector<std::future<void>> others;
    for (std::size_t part = 1; part < parts; ++part) {
        others.push_back(std::async(std::launch::async | std::launch::deferred, help,
                                    count * part / parts, count * (part + 1) / parts));
    }
    work(std::size_t{0}, count / parts);
    for (std::future<void>& other : others) other.get();
}

}  // namespace plotline::route
