// Tells of a plot that does not fit, and works out the options with which it would.
#pragma once

#include "host/toolpath/place/place.hpp"

namespace plotline::place {

/// Nothing if `ink`, which is on the bed, lies within the travel. The suggestions are those for a
/// file of commands, which has no page and has not been placed.
[[nodiscard]] std::optional<Warning> travel_misfit(const Box& ink, const Machine& machine,
                                                   const std::string& name);

/// The same for lines that were placed as part of `whole`, and for a sheet that the user has named
/// as well. The suggestions make all of `whole` fit, so that its layers still line up.
[[nodiscard]] std::optional<Warning> misfit(const Box& ink, const Box& sheet, const Plot& whole,
                                            const Options& options, const Machine& machine,
                                            const std::string& name);

[[nodiscard]] InputError refusal(const Warning& misfit);

/// The options that leave a file of commands where it is: it has no page, only an origin.
[[nodiscard]] Options for_commands(Options options, const Travel& travel);

/// A file of commands has the bed for its page, and keeps its zero at the origin.
[[nodiscard]] SheetPlace sheet_of_commands(const Travel& travel);

}  // namespace plotline::place
