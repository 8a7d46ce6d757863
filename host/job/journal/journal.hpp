// Keeps every running job on disk, with how much of it is on the paper, until it is finished.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "common/base/error.hpp"
#include "host/job/journal/format.hpp"
#include "plotline/journal.hpp"

namespace plotline::journal {

class Recorder;

/// The journal of a job that this process is plotting. Trouble with the disk never stops a plot:
/// it becomes a warning.
class Journal {
public:
    /// Starts a new one.
    Journal(const std::string& journal_folder, const Job& job, std::string port);

    /// Takes over an unfinished one, which may go on at another port. Throws InputError if another
    /// process has it.
    Journal(const std::string& journal_folder, const std::string& id, std::string port);

    ~Journal();
    Journal(const Journal&) = delete;
    Journal& operator=(const Journal&) = delete;

    /// Never waits for the disk.
    void record(const Checkpoint& checkpoint);

    /// Stores the job again, with its present port, as after a change of speed or pen height.
    void rewrite(const Job& job);

    /// The job is done.
    void remove();

    /// False if nothing could be stored.
    [[nodiscard]] bool resumable() const { return recorder_ != nullptr; }

    /// Among the unfinished plots. Empty if nothing could be stored.
    [[nodiscard]] std::string id() const {
        return resumable() ? std::filesystem::path(folder_).filename().string() : "";
    }

    /// The first trouble with the disk, once.
    [[nodiscard]] std::optional<Warning> take_warning();

private:
    void start_recording();

    std::string folder_;
    std::string port_;
    std::unique_ptr<Recorder> recorder_;
    std::string trouble_;
    bool warned_ = false;
};

}  // namespace plotline::journal
