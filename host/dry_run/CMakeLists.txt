plotline_library(dry_run PUBLIC plotline::job plotline::rig
                 PRIVATE plotline::dialects plotline::families)
