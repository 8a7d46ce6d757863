// What would be on the disk after a power cut. This program's own fsync stands in for
// the system's, and notes what each call would have made safe.
#include <doctest/doctest.h>

#include <filesystem>
#include <map>
#include <mutex>

#include "common/base/files.hpp"
#include "common/machine/profile.hpp"
#include "host/job/journal/journal.hpp"
#include "tests/support/process.hpp"

namespace {

namespace fs = std::filesystem;

std::mutex disk_mutex;
std::map<std::string, std::string> disk;  // A file's bytes, or the names in a folder.

int note_sync(int descriptor) {
    const fs::path path = fs::read_symlink("/proc/self/fd/" + std::to_string(descriptor));
    std::string contents;
    std::error_code gone;
    for (const fs::directory_entry& entry : fs::directory_iterator(path, gone)) {
        contents += '/' + entry.path().filename().string();
    }
    if (fs::is_regular_file(path)) contents = plotline::read_file(path, 1 << 20);
    const std::scoped_lock lock(disk_mutex);
    disk[path] = contents;
    return 0;
}

std::string on_disk(const fs::path& path) {
    const std::scoped_lock lock(disk_mutex);
    return disk[fs::weakly_canonical(path)];
}

}  // namespace

extern "C" int fsync(int descriptor) {
    return note_sync(descriptor);
}

namespace plotline {
namespace {

Job one_line() {
    return {
        "line", load_machine("grbl-z"), {{}, white, {{.strokes = {polyline({{1, 1}, {9, 1}})}}}}};
}

TEST_CASE("a new journal can be reached after a power cut, and a finished one cannot") {
    const test::TemporaryFolder home;
    journal::Journal journal(home / "state/plotline/jobs", one_line(), "");
    const fs::path folder = *fs::directory_iterator(home / "state/plotline/jobs");
    for (fs::path path : {folder / "job", folder / "progress"}) {
        for (; path != home.path(); path = path.parent_path()) {
            CAPTURE(path.string());
            CHECK(on_disk(path.parent_path()).find('/' + path.filename().string()) !=
                  std::string::npos);
        }
    }
    journal.remove();
    CHECK(on_disk(folder.parent_path()).empty());
}

TEST_CASE("the two synced slots are written in turn while the plot runs") {
    const test::TemporaryFolder jobs;
    journal::Journal journal(jobs.path(), one_line(), "");
    const fs::path file = fs::directory_iterator(jobs.path())->path() / "progress";
    const auto along_in = [&](std::size_t slot) {
        std::string bytes = on_disk(file);
        bytes.resize(journal::slot_count * journal::slot_size);
        const auto record =
            journal::newest_record(bytes.substr(slot * journal::slot_size, journal::slot_size));
        return record ? record->checkpoint.ink_end.along : -1;
    };
    for (const double along : {3.0, 5.0}) {
        journal.record({{0, along}});
        test::await("a sync", [&] { return along_in(1) == along || along_in(2) == along; });
    }
    CHECK(along_in(1) + along_in(2) == 8);
}

}  // namespace
}  // namespace plotline
