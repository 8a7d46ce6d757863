// Decides which machine a job is for.
#pragma once

#include "plotline/prepare.hpp"

namespace plotline {

/// The options decide; then a `.steps` file's own machine; then the config; then the formats.
/// Throws UsageError if the machine cannot take the output, or if a plot would have to guess.
[[nodiscard]] Machine choose_machine(const Options& options, const Config& config, Mode mode,
                                     Format input, const Machine* stored = nullptr);

/// The machine that the options or the config name. Throws UsageError if neither does.
[[nodiscard]] Machine named_machine(const Options& options, const Config& config);

}  // namespace plotline
