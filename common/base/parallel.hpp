// Shares out work whose parts do not depend on each other, so the result is the same on any cores.
#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

#include "common/base/cancellation.hpp"

namespace plotline {

/// Calls `work(first, last)` for ranges that cover 0 to `count`, each `batch` long but the last.
/// Each core takes the next range when it is free, and one range alone starts no thread.
template <typename Work>
void in_parallel(std::size_t count, std::size_t batch, const Work& work) {
    static const std::size_t cores = std::max(1U, std::thread::hardware_concurrency());
    std::atomic<std::size_t> next = 0;
    const auto take_batches = [&] {
        for (std::size_t first = 0; (first = next.fetch_add(batch)) < count;) {
            work(first, std::min(first + batch, count));
        }
    };
    const auto help = [&, caller = CancellationScope::current()] {
        const CancellationScope scope(caller);
        take_batches();
    };
    std::vector<std::future<void>> helpers;
    for (std::size_t core = 1; core < cores && core * batch < count; ++core) {
        helpers.push_back(std::async(std::launch::async | std::launch::deferred, help));
    }
    take_batches();
    for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace plotline
