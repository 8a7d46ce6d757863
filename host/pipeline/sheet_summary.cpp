#include "host/pipeline/sheet_summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "common/base/length.hpp"
#include "common/base/text.hpp"
#include "host/job/paper_change.hpp"
#include "plotline/output.hpp"

namespace plotline {
namespace {

double seconds_of_sheet(const Timeline& timeline, std::size_t sheet) {
    return sheet < timeline.sheets.size() ? timeline.sheets[sheet].total : timeline.total;
}

std::string describe_paper_change(const Job& job) {
    const std::string delay = format_duration(job.series.delay.value_or(0));
    if (!job.machine.paper.feed.empty()) {
        return job.series.delay ? "the paper is fed " + delay + " after each sheet"
                                : "the paper is fed between sheets";
    }
    if (!job.series.delay) return "it waits for paper between sheets";
    bool unattended = true;
    for (std::size_t sheet = 1; sheet < std::min(job.sheet_count(), job.distinct_sheets() + 1);
         ++sheet) {
        unattended = unattended && job::delay_before(job, sheet);
    }
    return "it goes on " + delay + " after each sheet" +
           (unattended ? "" : ", but waits where the pen must be changed or refilled");
}

}  // namespace

Point size_of_lines(const Prepared& prepared) {
    return prepared.poster_size.value_or(bounds(prepared.job).size());
}

std::string describe_size(const Prepared& prepared) {
    const Job& job = prepared.job;
    const auto text_of = [](Point size) { return format_size(size.x, size.y); };
    const std::string lines = text_of(size_of_lines(prepared));
    const std::string paper = text_of(job.plot.sheet.size());
    if (job.further_sheets.empty()) return lines + " on a sheet of " + paper;
    const bool same_paper = std::ranges::all_of(
        job.further_sheets, [&](const Plot& plot) { return text_of(plot.sheet.size()) == paper; });
    return fmt::format("{}{} sheets of {}", prepared.poster_size ? lines + " on " : "",
                       job.distinct_sheets(), same_paper ? paper : "several sizes");
}

std::string describe_sheets(const Prepared& prepared) {
    const Job& job = prepared.job;
    if (prepared.sheets_on_roll > 0) {
        return fmt::format("  {} follow each other on the roll\n",
                           counted(prepared.sheets_on_roll, "sheet"));
    }
    std::string text;
    for (std::size_t sheet = 0; sheet < job.distinct_sheets(); ++sheet) {
        const Plot& plot = job.plot_on(sheet);
        if (plot.label.name.empty()) continue;
        const Box ink = bounds(plot);
        text += fmt::format("  sheet {} ({}): {}, {} of line, about {}\n", job.number_of(sheet),
                            printable(plot.label.name), format_size(ink.width(), ink.height()),
                            format_length(draw_length(plot)),
                            format_duration(seconds_of_sheet(prepared.timeline, sheet)));
    }
    if (job.sheet_count() == 1) return text;
    const std::string copies =
        job.series.copies > 1 ? fmt::format("the totals are for {} copies; ", job.series.copies)
                              : "";
    return text + "  " + copies + describe_paper_change(job) + '\n';
}

nlohmann::ordered_json sheets_json(const Prepared& prepared) {
    nlohmann::ordered_json sheets = nlohmann::ordered_json::array();
    for (const SheetInLayout& placed : layout_of(prepared.job)) {
        const Plot& plot = prepared.job.plot_on(sheets.size());
        const Box& frame = placed.frame;
        sheets.push_back(
            {{"name", printable(plot.label.name)},
             {"sheet_mm", {rounded(plot.sheet.width()), rounded(plot.sheet.height())}},
             {"bounds_mm", bounds_on_sheet(bounds(plot), plot)},
             {"frame_mm",
              {rounded(frame.min.x), rounded(frame.min.y), rounded(frame.max.x),
               rounded(frame.max.y)}},
             {"draw_mm", rounded(draw_length(plot))},
             {"strokes", stroke_count(plot)},
             {"seconds", rounded(seconds_of_sheet(prepared.timeline, sheets.size()))}});
    }
    return sheets;
}

}  // namespace plotline
