find_package(nlohmann_json REQUIRED)
plotline_library(pipeline
    PUBLIC plotline::read_svg plotline::ink plotline::place plotline::route plotline::families
           nlohmann_json::nlohmann_json
    PRIVATE plotline::read_gcode plotline::read_hpgl plotline::read_steps plotline::drive_gcode
            plotline::write_gcode plotline::write_hpgl plotline::write_steps
            plotline::write_preview)
plotline_glue(plotline_pipeline)
