// From a file's bytes to a job that is ready for a machine: read, ink, place, route, check.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/machine/profile.hpp"
#include "host/model/job.hpp"
#include "plotline/config.hpp"
#include "plotline/formats.hpp"
#include "plotline/options.hpp"

namespace plotline {

inline constexpr std::size_t largest_input = std::size_t{256} << 20U;

struct Input {
    std::string name;
    std::string bytes;
    std::optional<Format> format;  ///< If absent, the name and the bytes decide.
    std::string reader;            ///< The same for which format a drawing is in.

    /// By one of `input_formats()`. False if there is no such format.
    [[nodiscard]] bool set_format(std::string_view format_name);
};

/// Throws InputError if the file cannot be read or is too large. "-" is standard input.
[[nodiscard]] Input read_input(const std::string& path);

/// What the job is for, which decides its default machine and how strictly it is checked.
struct Mode {
    enum class Kind {
        inspect,  ///< A plot that does not fit is only warned of.
        convert,  ///< G-code and HP-GL are read as drawings.
        simulate,
        plot,  ///< The machine is never guessed.
    };

    Kind kind = Kind::inspect;
    Format output = Format::svg;  ///< Only for `convert`.
    bool split = false;           ///< There will be one file for each pen.
    bool shows_travel = false;    ///< A picture must have the plot's route, not the file's layers.
};

struct LayerUse {
    std::string name;
    bool plotted = false;
    bool empty = true;                       ///< It has no visible shapes of its own.
    std::optional<std::size_t> parent = {};  ///< Among the layers.
};

/// How the drawing came to lie where it does.
struct Placing {
    place::Options options;  ///< With any turn that was made to fit, but the usual `anchor`.
    Box page;
    Affine map;             ///< From the page to the bed.
    bool one_sheet = true;  ///< Not so for a poster or a roll, whose `map` only tells the scale.
};

struct Prepared {
    Job job;
    Timeline timeline;
    Warnings warnings;
    std::vector<LayerUse> layers;
    double doubled_length = 0;  ///< Line that the file repeats and the plot does not.
    double tolerance = 0;
    bool fits = true;            ///< False only if the mode allows it.
    std::size_t page_count = 1;  ///< Of the first file.
    std::optional<Placing> placing = {};
    std::vector<Pass> skipped = {};  ///< Those of `Options::skipped_pens`, without their strokes.
    std::optional<Point> poster_size = {};  ///< Of its lines, if the job is one whole poster.
    std::size_t sheets_on_roll = 0;         ///< Those that `--feed` has made one long sheet.
};

/// The options decide; then a `.steps` file's own machine; then the config; then the formats.
/// Throws UsageError if the machine cannot take the output, or if a plot would have to guess.
[[nodiscard]] Machine choose_machine(const Options& options, const Config& config, Mode mode,
                                     Format input, const Machine* stored = nullptr);

/// The machine that the options or the config name. Throws UsageError if neither does.
[[nodiscard]] Machine named_machine(const Options& options, const Config& config);

/// Throws InputError or UsageError; Interrupted soon after `options.stop` is requested.
[[nodiscard]] Prepared prepare(Input input, const Options& options, Mode mode,
                               const Config& config = {});

/// The same for several files, which get a sheet each, or as many as the options ask for.
[[nodiscard]] Prepared prepare_queue(std::vector<Input> inputs, const Options& options, Mode mode,
                                     const Config& config = {});

}  // namespace plotline
