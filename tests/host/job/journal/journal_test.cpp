#include "host/job/journal/journal.hpp"

#include <filesystem>

#include "common/base/files.hpp"
#include "common/machine/profile.hpp"
#include "tests/support/errors.hpp"
#include "tests/support/places.hpp"
#include "tests/support/random.hpp"

using namespace plotline;

namespace {

Job random_job() {
    test::Random random(7);
    Plot plot{{{0, 0}, {90, 80}}, {1, 2, 3}};
    plot.passes = {
        {{"red", {255, 0, 0}, 0.5}, {"Sky", "Sea"}, true, {random.path({40, 40}, 9, 3)}},
        {{"blue"}, {}, false, {polyline({Point{5, 5}}), random.path({9, 9}, 2, 1)}, true}};
    plot.passes[0].pen = {"red", {255, 0, 0}, 0.5, {"pen.down=1"}, {0.5, -1}, 3};
    plot.passes[1].settings = {"motion.draw_speed=9"};
    plot.passes[1].delay = 2.5;
    return {"poster.svg", load_machine("grbl-z", {"pen.up=7"}), plot, Program{"G0 X1\n"}};
}

}  // namespace

TEST_CASE("a journal gives back the routed job and its last checkpoint, until it is finished") {
    const test::TemporaryFolder journal_folder;
    const Job job = random_job();
    const Checkpoint checkpoint{{2, 1.25}, 2, true, {{{2, 7.5}, false, 4'000'000'000}}};
    {
        journal::Journal journal(journal_folder.path(), job, "/dev/ttyUSB7");
        journal.record({{1, 0}, 1});
        journal.record(checkpoint);
        CHECK(unfinished_plots(journal_folder.path()).empty());
    }
    const std::string id = unfinished_plots(journal_folder.path()).at(0);
    const UnfinishedPlot entry = load_unfinished(journal_folder.path(), id);
    CHECK(entry.job.plot == job.plot);
    CHECK(entry.job.program == job.program);
    CHECK(entry.job.machine.pen.up == 7);
    CHECK(entry.port == "/dev/ttyUSB7");
    CHECK(entry.checkpoint == checkpoint);

    journal::Journal(journal_folder.path(), id, "/dev/ttyUSB8").rewrite(job);
    CHECK(load_unfinished(journal_folder.path(), id).port == "/dev/ttyUSB8");

    journal::Journal resumed(journal_folder.path(), id, "");
    CHECK_THROWS_AS(journal::Journal(journal_folder.path(), id, ""), InputError);
    resumed.remove();
    CHECK(std::filesystem::is_empty(journal_folder.path()));
}

TEST_CASE("a journal keeps each distinct sheet once, however many copies there are") {
    Job job = random_job();
    job.program.reset();
    job.further_sheets = {job.plot};
    job.further_sheets[0].label = {"row 1, column 2", {{1, 2}, {3, 4}}, {0, 1, -1, 0, 5, 6}};
    job.series = {1, 12.5, true};
    const std::size_t size_of_one = journal::encode_job(job, "").size();
    job.series.copies = 5000;
    CHECK(journal::encode_job(job, "").size() == size_of_one);

    const test::TemporaryFolder folder;
    const Checkpoint checkpoint{
        .sheet = 9999, .paper = Checkpoint::Paper::asked, .slot_held = 3, .changing_pen = true};
    journal::Journal(folder.path(), job, "").record(checkpoint);
    const UnfinishedPlot entry = load_unfinished(folder.path(), unfinished_plots(folder.path())[0]);
    CHECK(entry.job.further_sheets == job.further_sheets);
    CHECK(entry.job.series == job.series);
    CHECK(entry.checkpoint == checkpoint);
}

TEST_CASE("a torn write loses at most its own record") {
    std::string file;
    for (const std::uint64_t sequence : {9, 7, 8}) {
        file += journal::encode_record({sequence, {{sequence, 0}}});
        file.resize((file.size() / journal::slot_size + 1) * journal::slot_size);
    }
    CHECK(journal::newest_record(file)->checkpoint.ink_end.stroke == 9);
    for (std::size_t at = 0; at < journal::encode_record({}).size(); ++at) {
        std::string torn = file;
        torn[at] ^= 0x10;
        CHECK(journal::newest_record(torn)->sequence == 8);
        torn[2 * journal::slot_size + at] ^= 0x10;
        CHECK(journal::newest_record(torn)->sequence == 7);
    }
}

TEST_CASE("a job that is damaged or cut short is refused") {
    const std::string whole = journal::encode_job(random_job(), "");
    for (std::size_t at = 0; at < whole.size(); at += 7) {
        std::string flipped = whole;
        flipped[at] ^= 1;
        CHECK_THROWS_AS(static_cast<void>(journal::decode_job(flipped, "job")), InputError);
        CHECK_THROWS_AS(static_cast<void>(journal::decode_job(whole.substr(0, at), "job")),
                        InputError);
    }
}

TEST_CASE("a disk that takes no journal warns once, and stops nothing") {
    const test::TemporaryFolder folder;
    write_file(folder / "file", "");
    journal::Journal journal(folder / "file/jobs", random_job(), "");
    journal.record({{1, 0}});
    CHECK_FALSE(journal.resumable());
    CHECK_SAYS(journal.take_warning().value().text, "the plot goes on");
    CHECK_FALSE(journal.take_warning());
}

TEST_CASE("an id cannot reach outside the shelf") {
    const test::TemporaryFolder folder;
    std::filesystem::create_directories(folder / "jobs");
    CHECK_THROWS_AS(discard_unfinished(folder / "jobs", ".."), InputError);
    CHECK(std::filesystem::exists(folder / "jobs"));
}

TEST_CASE("a version 1 journal opens whole") {
    const test::TemporaryFolder journal_folder;
    std::filesystem::copy(test::source_path("tests/data/journal-v1"), journal_folder / "old");
    const UnfinishedPlot entry = load_unfinished(journal_folder.path(), "old");
    const Plot& plot = entry.job.plot;
    CHECK(entry.job.machine.name == "plotline-uno");
    CHECK(entry.checkpoint == Checkpoint{{1, 0}, 2, true});
    REQUIRE(plot.passes.size() == 2);
    CHECK(plot.passes[0].strokes.at(0) == polyline({{10, 40}, {40, 40}}));
    CHECK(plot.passes[1].pen.name == "red");
    CHECK(length(plot.passes[1].strokes) == doctest::Approx(20 * std::numbers::pi));
}

TEST_CASE("a version 1 journal that is taken up keeps its newer progress") {
    const test::TemporaryFolder journal_folder;
    std::filesystem::copy(test::source_path("tests/data/journal-v1"), journal_folder / "old");
    const Checkpoint later{{1, 5}, 2, false, {{{1, 30}}}};
    journal::Journal(journal_folder.path(), "old", "").record(later);
    CHECK(load_unfinished(journal_folder.path(), "old").checkpoint == later);
}

TEST_CASE("a version 2 journal opens whole, with the moves that were queued") {
    const test::TemporaryFolder journal_folder;
    std::filesystem::copy(test::source_path("tests/data/journal-v2"), journal_folder / "killed");
    const UnfinishedPlot plot = load_unfinished(journal_folder.path(), "killed");
    CHECK(plot.job.plot.passes.at(0).strokes.at(0) == polyline({{10, 40}, {190, 40}}));
    CHECK(plot.checkpoint.ink_end.along == doctest::Approx(55.6));
    CHECK(plot.checkpoint.queued == QueuedMoves{{1, 0}, false, 17'602});
}

TEST_CASE("a version 3 journal opens whole, with its tiles, its copies and the paper that is due") {
    const test::TemporaryFolder folder;
    std::filesystem::copy(test::source_path("tests/data/journal-v3"), folder / "poster");
    const UnfinishedPlot plot = load_unfinished(folder.path(), "poster");
    CHECK(plot.job.sheet_count() == 6);
    CHECK(plot.checkpoint.sheet == 3);
    CHECK(plot.checkpoint.paper == Checkpoint::Paper::asked);
    const Plot& tile = plot.job.plot_on(plot.checkpoint.sheet);
    CHECK(tile.label.name == "row 1, column 2");
    const Box on_poster = tile.label.to_poster(bounds(tile));
    CHECK(distance(on_poster.min, Point{50, 40}) < 1e-6);
    CHECK(distance(on_poster.max, Point{80, 40}) < 1e-6);
}
