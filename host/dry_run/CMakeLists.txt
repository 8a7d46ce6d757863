plotline_library(dry_run PUBLIC plotline::drive plotline::rig)
