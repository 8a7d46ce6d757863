#include "host/job/journal/recorder.hpp"

#include <cerrno>

#include "common/platform/files.hpp"

namespace plotline::journal {

using namespace std::chrono_literals;

Recorder::Recorder(Descriptor file, const Record& last)
    : file_(std::move(file)),
      latest_(last),
      writer_([this] { follow(1ms, [this](const Record& record) { write(0, record); }); }),
      syncer_([this] { follow(1s, [this](const Record& record) { write_synced(record); }); }) {}

Recorder::~Recorder() {
    {
        const std::scoped_lock lock(mutex_);
        closing_ = true;
    }
    changed_.notify_all();
    closed_.notify_all();
    writer_.join();
    syncer_.join();
}

void Recorder::record(const Checkpoint& checkpoint) {
    const std::scoped_lock lock(mutex_);
    if (checkpoint == latest_.checkpoint) return;
    latest_ = {latest_.sequence + 1, checkpoint};
    changed_.notify_all();
}

void Recorder::follow(Time pause, const std::function<void(const Record&)>& write_one) {
    std::unique_lock lock(mutex_);
    for (std::optional<std::uint64_t> written;;) {
        changed_.wait(lock, [&] { return closing_ || latest_.sequence != written; });
        if (latest_.sequence == written) return;
        const Record record = latest_;
        written = record.sequence;
        lock.unlock();
        write_one(record);
        lock.lock();
        closed_.wait_for(lock, pause, [&] { return closing_; });
    }
}

void Recorder::write(std::size_t slot, const Record& record) {
    if (!platform::write_at(file_, slot * slot_size, encode_record(record))) failure_ = errno;
}

void Recorder::write_synced(const Record& record) {
    write(synced_slot_, record);
    synced_slot_ = synced_slot_ == 1 ? 2 : 1;
    if (!platform::sync_to_disk(file_)) failure_ = errno;
}

}  // namespace plotline::journal
