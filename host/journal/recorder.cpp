#include "host/journal/recorder.hpp"

#include <cerrno>

namespace plotline::journal {

using namespace std::chrono_literals;

Recorder::Recorder(Descriptor file, const Record& last)
    : file_(std::move(file)), latest_(last), writer_([this] { keep_writing(); }) {}

Recorder::~Recorder() {
    {
        const std::scoped_lock lock(mutex_);
        closing_ = true;
    }
    changed_.notify_one();
    writer_.join();
}

void Recorder::record(const job::Checkpoint& checkpoint) {
    const std::scoped_lock lock(mutex_);
    if (checkpoint == latest_.checkpoint) return;
    latest_ = {latest_.sequence + 1, checkpoint};
    changed_.notify_one();
}

void Recorder::keep_writing() {
    using Clock = std::chrono::steady_clock;
    std::optional<std::uint64_t> written;
    std::optional<std::uint64_t> synced;
    Clock::time_point next_sync = Clock::now();
    for (bool last_round = false; !last_round;) {
        std::unique_lock lock(mutex_);
        changed_.wait_until(lock, written == synced ? Clock::now() + 1h : next_sync,
                            [&] { return closing_ || latest_.sequence != written; });
        const Record record = latest_;
        last_round = closing_;
        lock.unlock();

        write(0, record);
        written = record.sequence;
        if (written != synced && (last_round || Clock::now() >= next_sync)) {
            write_synced(record);
            synced = written;
            next_sync = Clock::now() + 1s;
        }
        // A driver may report a thousand times a second.
        if (!last_round) std::this_thread::sleep_for(10ms);
    }
}

void Recorder::write(std::size_t slot, const Record& record) {
    const std::string bytes = encode_record(record);
    if (::pwrite(file_.get(), bytes.data(), bytes.size(), static_cast<off_t>(slot * slot_size)) <
        0) {
        failure_ = errno;
    }
}

void Recorder::write_synced(const Record& record) {
    write(synced_slot_, record);
    synced_slot_ = synced_slot_ == 1 ? 2 : 1;
    if (::fdatasync(file_.get()) != 0) failure_ = errno;
}

}  // namespace plotline::journal
