plotline_library(firmware_rig PUBLIC plotline::base PRIVATE plotline::server)
