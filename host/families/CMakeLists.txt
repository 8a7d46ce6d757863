plotline_library(families PUBLIC plotline::job
                 PRIVATE plotline::drive_ebb plotline::drive_gcode plotline::drive_grbl
                         plotline::drive_hpgl plotline::drive_marlin plotline::drive_step)
