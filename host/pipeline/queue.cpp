#include "host/pipeline/queue.hpp"
#include "host/pipeline/pens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/base/cancellation.hpp"
#include "common/base/length.hpp"
#include "common/base/progress.hpp"
#include "common/base/text.hpp"
#include "host/machines/families.hpp"
#include "host/model/pages.hpp"
#include "host/toolpath/place/roll.hpp"
#include "plotline/operator.hpp"

namespace plotline {
namespace {

std::string listed(std::vector<std::string> names) {
    std::erase(names, "");
    return join(names, ", ");
}

/// Gathers the sheets of files and pages into one job.
class Queue {
public:
    Queue(Options options, Mode mode, const Config& config, bool several_files)
        : options_(std::move(options)),
          mode_(mode),
          config_(config),
          several_files_(several_files) {
        options_.redraw = options_.redraw || several_files || options_.sheets.feed;
    }

    void add_file(Input input) {
        files_.push_back(input.name);
        const std::string name = several_files_ ? input.name : "";
        if (options_.sheets.pages.empty()) {
            return add(prepare_page(std::move(input), options_, mode_, config_), name);
        }
        std::size_t count = 0;
        for (const NumberRange& range : options_.sheets.pages) {
            std::size_t page = range.first;
            do {
                count = add_page(input, page, name);
            } while (page++ < range.last.value_or(count));
        }
    }

    Prepared finish() && {
        if (!whole_) {
            throw InputError("there is nothing to draw on those pages of " + listed(files_),
                             "`plotline info` with --page N says why");
        }
        constexpr std::size_t most_named = 3;
        whole_->job.name = files_.size() <= most_named
                               ? listed(files_)
                               : fmt::format("{} and {} more", files_.front(), files_.size() - 1);
        if (source_count_ > 1 || !options_.sheets.only.empty()) whole_->poster_size.reset();
        for (auto& [warning, sources] : notes_) {
            const bool names_its_file = std::ranges::any_of(
                files_,
                [&text = warning.text](const auto& file) { return text.starts_with(file); });
            if (sources.size() < source_count_ && !(several_files_ && names_its_file)) {
                warning.text = listed(sources) + ": " + warning.text;
            }
            whole_->warnings.push_back(std::move(warning));
        }
        return std::move(*whole_);
    }

private:
    /// Returns how many pages the file has.
    std::size_t add_page(const Input& input, std::size_t page, const std::string& file) {
        Options options = options_;
        options.read.page = page;
        const std::string name = listed({file, fmt::format("page {}", page)});
        try {
            std::vector<Prepared> sheets = prepare_page(input, options, mode_, config_);
            const std::size_t count = sheets.front().page_count;
            if (sheets.front().job.program && (count > 1 || options.sheets.pages.size() > 1)) {
                options_.redraw = true;
                return add_page(input, page, file);
            }
            add(std::move(sheets), count > 1 ? name : file);
            return count;
        } catch (const NothingToDraw& blank) {
            if (blank.page_count == 1) throw;
            ++source_count_;
            note({"there is nothing to draw, so it gets no sheet"}, name);
            return blank.page_count;
        }
    }

    void add(std::vector<Prepared> sheets, const std::string& source) {
        ++source_count_;
        // Each poster of a queue lies to the right of the one before.
        Box poster;
        for (const Prepared& sheet : sheets) {
            const SheetLabel& label = sheet.job.plot.label;
            if (!label.tile.empty()) poster.add(label.to_poster(label.tile));
        }
        const double shift = posters_end_ ? *posters_end_ - poster.min.x : 0;
        constexpr double between_posters = 30;
        if (!poster.empty()) posters_end_ = poster.max.x + shift + between_posters;

        for (Prepared& sheet : sheets) {
            SheetLabel& label = sheet.job.plot.label;
            label.name = listed({source, label.name});
            if (!poster.empty()) label.to_poster.e += shift;
            for (Warning& warning : std::exchange(sheet.warnings, {})) {
                note(std::move(warning), source);
            }
            if (whole_) {
                append(std::move(sheet));
            } else {
                whole_ = std::move(sheet);
            }
        }
    }

    void append(Prepared sheet) {
        Job& job = whole_->job;
        if (sheet.job.machine.toml != job.machine.toml) {
            throw UsageError(fmt::format("{} would be for {}, but {} for {}", job.name,
                                         job.machine.name, sheet.job.name, sheet.job.machine.name),
                             "name one machine for all of them with --machine");
        }
        if (job.distinct_sheets() == most_sheets) {
            throw UsageError(fmt::format("a job can have at most {} sheets", most_sheets),
                             "plot the rest as another job");
        }
        job.further_sheets.push_back(std::move(sheet.job.plot));
        whole_->doubled_length += sheet.doubled_length;
        whole_->fits = whole_->fits && sheet.fits;
        for (const LayerUse& layer : sheet.layers) {
            const auto known = std::ranges::find(whole_->layers, layer.name, &LayerUse::name);
            if (known == whole_->layers.end()) {
                std::optional<std::size_t>& parent = whole_->layers.emplace_back(layer).parent;
                if (parent) parent = index_of_layer(sheet.layers[*parent].name);
            } else {
                known->plotted = known->plotted || layer.plotted;
                known->empty = known->empty && layer.empty;
            }
        }
    }

    [[nodiscard]] std::size_t index_of_layer(const std::string& name) const {
        const auto found = std::ranges::find(whole_->layers, name, &LayerUse::name);
        return static_cast<std::size_t>(found - whole_->layers.begin());
    }

    /// What is true of several sheets is said once.
    void note(Warning warning, const std::string& source) {
        auto same = std::ranges::find(notes_, warning.text,
                                      [](const Note& note) { return note.warning.text; });
        if (same == notes_.end()) same = notes_.insert(same, {std::move(warning)});
        if (same->sources.empty() || same->sources.back() != source) {
            same->sources.push_back(source);
        }
    }

    struct Note {
        Warning warning;
        std::vector<std::string> sources = {};
    };

    Options options_;
    Mode mode_;
    const Config& config_;
    bool several_files_;
    std::vector<std::string> files_;
    std::size_t source_count_ = 0;  ///< Pages, of all files.
    std::optional<Prepared> whole_;
    std::vector<Note> notes_;
    std::optional<double> posters_end_;
};

void keep_only(const std::vector<NumberRange>& wanted, Job& job) {
    const std::size_t count = job.distinct_sheets();
    for (const NumberRange& range : wanted) {
        const std::size_t last = range.last.value_or(range.first);
        if (last <= count) continue;
        throw UsageError(fmt::format("{} makes {}, so there is no sheet {}", job.name,
                                     counted(count, "sheet"), last),
                         "`plotline info` with the same options but --sheet lists them");
    }
    std::vector<Plot> kept;
    for (std::size_t number = 1; number <= count; ++number) {
        const auto holds = [&](const NumberRange& range) {
            return number >= range.first && number <= range.last.value_or(count);
        };
        if (std::ranges::none_of(wanted, holds)) continue;
        kept.push_back(std::move(job.plot_on(number - 1)));
        job.series.numbers.push_back(number);
    }
    if (kept.size() == count) job.series.numbers.clear();
    job.plot = std::move(kept.front());
    kept.erase(kept.begin());
    job.further_sheets = std::move(kept);
}

void lay_on_roll(Prepared& prepared, Point gap, Mode mode) {
    Job& job = prepared.job;
    prepared.sheets_on_roll = job.sheet_count();
    job.plot = place::along_roll(job, gap);
    job.further_sheets.clear();
    job.series = {};
    constexpr double rounding = 4e-4;
    const Box reach = job.machine.travel.reach();
    if (!prepared.fits || reach.grown(rounding).contains(bounds(job.plot))) return;
    const Point size = job.plot.sheet.size();
    const InputError fault(
        fmt::format("{} in a row take {}, but {} reaches {}",
                    counted(prepared.sheets_on_roll, "sheet"), format_size(size.x, size.y),
                    job.machine.name, format_size(reach.width(), reach.height())),
        "leave out --feed, or describe the roll with the profile's travel or its paper.feed");
    if (mode.kind != Mode::Kind::inspect) throw fault;
    prepared.fits = false;
    prepared.warnings.push_back({std::string(fault.what()) + "; " + fault.remedy()});
}

void form_series(Prepared& prepared, const Options& options, Mode mode) {
    Job& job = prepared.job;
    const SheetOptions& wishes = options.sheets;
    if (!wishes.only.empty()) keep_only(wishes.only, job);
    if (wishes.copies == 0 || wishes.copies > most_sheets / job.distinct_sheets()) {
        throw UsageError(fmt::format("{} copies of {} cannot be one job", wishes.copies,
                                     counted(job.distinct_sheets(), "sheet")),
                         fmt::format("ask for 1 to {} sheets in all", most_sheets));
    }
    job.series.copies = wishes.copies;
    prepared.doubled_length *= static_cast<double>(wishes.copies);
    if (job.sheet_count() == 1) return;
    job.series.delay = wishes.delay;
    job.series.refills = needs_refills_by_hand(job, options.refill);
    if (wishes.feed && job.machine.paper.feed.empty()) {
        lay_on_roll(prepared, options.place.gap.value_or(place::usual_gap), mode);
    }
}

void warn_of_idle_options(Prepared& prepared, const Options& options) {
    const auto idle = [&](bool given, bool used, std::string_view option, std::string_view needs) {
        if (!given || used) return;
        prepared.warnings.push_back({fmt::format("--{} does nothing without {}", option, needs)});
    };
    const place::Options& place = options.place;
    const bool several = prepared.job.sheet_count() > 1 || prepared.sheets_on_roll > 1;
    idle(place.overlap > 0, place.tile, "overlap", "--tile");
    idle(place.marks, place.tile, "marks", "--tile");
    idle(place.gap.has_value(), place.repeats() || options.sheets.feed, "gap", "--grid or --feed");
    idle(options.sheets.delay.has_value(), several, "copy-delay", "a second sheet");
    idle(options.sheets.feed, several, "feed", "a second sheet");
}

void warn_of_lost_copies(Prepared& prepared, Mode mode) {
    const Job& job = prepared.job;
    if (mode.kind != Mode::Kind::convert || is_picture(mode.output)) return;
    const machines::Language& language = *machines::language_of(mode.output);
    if (language.can_wait && language.write_sheets != nullptr) return;
    const auto warn = [&](std::string_view rest) {
        prepared.warnings.push_back(
            {fmt::format("a .{} file cannot wait for {}", name_of(mode.output), rest)});
    };
    if (!job.machine.paper.feed.empty() && language.write_sheets != nullptr) {
        if (job.series.delay) warn("--copy-delay; `plotline plot` can");
    } else if (job.series.copies > 1) {
        warn("paper, so it holds one copy; give --copies to `plotline plot` instead");
    }
}

}  // namespace

Prepared prepare_queue(std::vector<Input> inputs, const Options& options, Mode mode,
                       const Config& config) {
    if (inputs.empty()) throw UsageError("there is no file to prepare", "give at least one");
    const CancellationScope scope(options.stop);
    Queue queue(options, mode, config, inputs.size() > 1);
    for (Input& input : inputs) queue.add_file(std::move(input));
    Prepared prepared = std::move(queue).finish();
    form_series(prepared, options, mode);
    warn_of_idle_options(prepared, options);
    warn_of_lost_copies(prepared, mode);

    std::size_t strokes = stroke_count(prepared.job.plot);
    for (const Plot& sheet : prepared.job.further_sheets) strokes += stroke_count(sheet);
    const ProgressStage timing("working out the time", strokes);
    prepared.timeline = estimate(prepared.job);
    cancellation_point();
    return prepared;
}

Prepared prepare(Input input, const Options& options, Mode mode, const Config& config) {
    std::vector<Input> inputs;
    inputs.push_back(std::move(input));
    return prepare_queue(std::move(inputs), options, mode, config);
}

}  // namespace plotline
