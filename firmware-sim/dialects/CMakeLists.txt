plotline_library(dialects PUBLIC plotline::rig
                 PRIVATE plotline::dialect_ebb plotline::dialect_grbl plotline::dialect_hpgl
                         plotline::dialect_marlin plotline::dialect_step)
