// Suits the user's pens to the machine, and checks what the machine is to do with them.
#pragma once

#include "plotline/prepare.hpp"

namespace plotline {

/// The pens that the job may use, with those of their settings that hold for this machine and these
/// options. Empty if there is no set.
[[nodiscard]] std::vector<Pen> pen_set_for(const Machine& machine, const Options& options,
                                           const Config& config, Warnings& warnings);

/// For a picture, which no machine is to plot.
void forget_pen_settings(Plot& plot);

/// Throws InputError for a pen or a layer whose settings the machine cannot have.
void check_pen_settings(const Job& job);

/// Splits the passes wherever a pen runs dry. `refill` outweighs the pens' own and the profile's.
void add_refills(Job& job, double refill);

/// True if a sheet begins with a pen that runs dry, and has no well.
[[nodiscard]] bool needs_refills_by_hand(const Job& job, double refill);

/// Refuses a pen, or a move between passes, that would leave the travel, unless the mode only
/// inspects. Warns of ink that lies over the rack or a well.
void check_itinerary(Prepared& prepared, Mode mode);

}  // namespace plotline
