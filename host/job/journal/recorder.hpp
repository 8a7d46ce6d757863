// Writes checkpoints to a progress file from threads of its own, so that a slow disk never
// stalls the stream.
#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

#include "common/base/time.hpp"
#include "common/platform/descriptor.hpp"
#include "host/job/journal/format.hpp"

namespace plotline::journal {

/// Slot 0 is rewritten at once, which is enough to survive kill -9. Slots 1 and 2 are written
/// in turn, once a second, and synced, so a power cut can tear only one of them.
class Recorder {
public:
    /// Goes on from `last`, the newest record in the file.
    Recorder(Descriptor file, const Record& last);

    /// Syncs the last checkpoint.
    ~Recorder();

    Recorder(const Recorder&) = delete;
    Recorder& operator=(const Recorder&) = delete;

    void record(const Checkpoint& checkpoint);

    /// The errno of the last write that failed, or 0.
    [[nodiscard]] int failure() const { return failure_; }

private:
    /// Writes each new record, but rests after each for `pause`.
    void follow(Time pause, const std::function<void(const Record&)>& write_one);
    void write(std::size_t slot, const Record& record);
    void write_synced(const Record& record);

    Descriptor file_;
    std::atomic<int> failure_ = 0;
    std::size_t synced_slot_ = 1;

    std::mutex mutex_;
    std::condition_variable changed_;
    std::condition_variable closed_;
    Record latest_;
    bool closing_ = false;

    // Apart, because a sync may take seconds.
    std::thread writer_;
    std::thread syncer_;
};

}  // namespace plotline::journal
