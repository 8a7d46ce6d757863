// The [hpgl] section of a profile.
#pragma once

namespace plotline {

class Settings;
struct Machine;

struct HpglSettings {};

/// Reads the section into `machine`, whose common sections are already read, and checks them
/// against what the family can do.
void read_hpgl_settings(Settings& settings, Machine& machine);

}  // namespace plotline
