#include "host/job/journal/journal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <ctime>
#include <filesystem>

#include "common/base/files.hpp"
#include "common/base/text.hpp"
#include "common/platform/files.hpp"
#include "host/job/journal/recorder.hpp"
#include "plotline/ports.hpp"

namespace plotline {
namespace {

using namespace journal;
namespace fs = std::filesystem;

constexpr std::size_t largest_job = std::size_t{2000} << 20U;

/// An id comes from a user or a browser, so it must be one of the folder's own.
fs::path folder_of(const std::string& journal_folder, const std::string& id) {
    const std::vector<std::string> ids = unfinished_plots(journal_folder);
    if (std::find(ids.begin(), ids.end(), id) != ids.end()) return fs::path(journal_folder) / id;
    throw InputError(
        fmt::format("there is no unfinished plot \"{}\", or it is running", printable(id)),
        "`plotline resume --list` shows those that can be resumed");
}

Record last_record(const fs::path& folder) {
    const std::string file = (folder / "progress").string();
    if (const auto record = newest_record(read_file(file, slot_count * slot_size))) return *record;
    throw InputError(printable(file) + " is damaged",
                     "plot the drawing again; `plotline resume --discard` forgets this job");
}

fs::path make_folder(const std::string& journal_folder) {
    const std::tm local = platform::local_time();
    std::array<char, 32> stamp{};
    std::strftime(stamp.data(), stamp.size(), "%Y%m%d-%H%M%S", &local);
    fs::path folder = fs::path(journal_folder) / stamp.data();
    fs::path oldest_new = fs::absolute(folder);
    while (!fs::exists(oldest_new.parent_path())) oldest_new = oldest_new.parent_path();
    fs::create_directories(journal_folder);
    for (int twin = 2; !fs::create_directory(folder); ++twin) {
        folder = fs::path(journal_folder) / fmt::format("{}-{}", stamp.data(), twin);
    }
    // A new folder is an entry in the one above it, which a power cut could lose.
    for (fs::path above = fs::absolute(folder).parent_path(); above.has_relative_path();
         above = above.parent_path()) {
        platform::sync_to_disk(above.string());
        if (above == oldest_new.parent_path()) break;
    }
    return folder;
}

void remove_durably(const fs::path& folder) {
    std::error_code ignored;
    fs::remove_all(folder, ignored);
    platform::sync_to_disk(folder.parent_path().string());
}

}  // namespace

std::string journal_folder_for(const std::string& port) {
    return platform::state_folder() + (port == simulator_port ? "/simulated-jobs" : "/jobs");
}

fs::file_time_type last_worked_on(const std::string& journal_folder, const std::string& id) {
    std::error_code ignored;
    return fs::last_write_time(fs::path(journal_folder) / id / "progress", ignored);
}

std::vector<std::string> unfinished_plots(const std::string& journal_folder) {
    std::vector<std::pair<fs::file_time_type, std::string>> found;
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(journal_folder, ignored)) {
        if (!fs::exists(entry.path() / "job", ignored) ||
            !platform::is_unlocked((entry.path() / "progress").string())) {
            continue;
        }
        const std::string id = entry.path().filename().string();
        found.emplace_back(last_worked_on(journal_folder, id), id);
    }
    std::sort(found.rbegin(), found.rend());
    std::vector<std::string> ids;
    ids.reserve(found.size());
    for (const auto& [time, id] : found) ids.push_back(id);
    return ids;
}

UnfinishedPlot load_unfinished(const std::string& journal_folder, const std::string& id) {
    const fs::path folder = folder_of(journal_folder, id);
    const std::string file = (folder / "job").string();
    UnfinishedPlot entry = decode_job(read_file(file, largest_job), file);
    entry.checkpoint = last_record(folder).checkpoint;
    entry.journal_folder = journal_folder;
    entry.id = id;
    Checkpoint& last = entry.checkpoint;
    last.sheet = std::min(last.sheet, entry.job.sheet_count() - 1);
    if (last.sheet == 0) last.paper = Checkpoint::Paper::loaded;
    const PlotPosition end{stroke_count(entry.job.plot_on(last.sheet)), 0};
    last.ink_end = std::clamp(last.ink_end, PlotPosition{}, end);
    if (last.queued) last.queued->end = std::clamp(last.queued->end, last.ink_end, end);
    return entry;
}

void discard_unfinished(const std::string& journal_folder, const std::string& id) {
    fs::remove_all(folder_of(journal_folder, id));
}

namespace journal {

Journal::Journal(const std::string& journal_folder, const Job& job, std::string port)
    : port_(std::move(port)) {
    try {
        folder_ = make_folder(journal_folder).string();
        // The whole file is written now, so that a disk that fills up later has room for it.
        std::string slots = encode_record({});
        slots.resize(slot_count * slot_size);
        write_file(folder_ + "/progress", slots);
        start_recording();
        write_file(folder_ + "/job", encode_job(job, port_));
    } catch (const std::runtime_error& error) {
        trouble_ = error.what();
        remove();
    }
}

Journal::Journal(const std::string& journal_folder, const std::string& id, std::string port)
    : folder_(folder_of(journal_folder, id).string()), port_(std::move(port)) {
    start_recording();
}

Journal::~Journal() = default;

void Journal::start_recording() {
    Descriptor file = platform::open_locked(folder_ + "/progress");
    if (!file) throw InputError("another plotline is plotting this job", "let that one finish");
    recorder_ = std::make_unique<Recorder>(std::move(file), last_record(folder_));
}

void Journal::record(const Checkpoint& checkpoint) {
    if (recorder_) recorder_->record(checkpoint);
}

void Journal::rewrite(const Job& job) {
    try {
        if (recorder_) write_file(folder_ + "/job", encode_job(job, port_));
    } catch (const InputError& error) {
        trouble_ = error.what();
    }
}

void Journal::remove() {
    if (folder_.empty()) return;
    // Windows keeps a folder while a file in it is open. Without its job, nobody can take it over.
    std::error_code ignored;
    fs::remove(folder_ + "/job", ignored);
    recorder_.reset();
    remove_durably(folder_);
}

std::optional<Warning> Journal::take_warning() {
    if (recorder_ && recorder_->failure() != 0) trouble_ = std::strerror(recorder_->failure());
    if (warned_ || trouble_.empty()) return std::nullopt;
    warned_ = true;
    return Warning{
        fmt::format("the journal cannot be written ({}); the plot goes on, but may "
                    "not be resumable after a crash",
                    printable(trouble_))};
}

}  // namespace journal
}  // namespace plotline
