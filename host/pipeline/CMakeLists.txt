find_package(nlohmann_json REQUIRED)
plotline_library(pipeline
    PUBLIC plotline::read_svg plotline::ink plotline::place plotline::route plotline::families
           nlohmann_json::nlohmann_json
    PRIVATE plotline::read_steps plotline::write_gcode plotline::write_steps plotline::write_preview spdlog::spdlog
      $<TARGET_NAME_IF_EXISTS:plotline::read_gcode> $<TARGET_NAME_IF_EXISTS:plotline::read_hpgl> $<TARGET_NAME_IF_EXISTS:plotline::write_hpgl> $<TARGET_NAME_IF_EXISTS:plotline::drive_gcode>)
