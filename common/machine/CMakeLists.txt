find_package(tomlplusplus REQUIRED)
plotline_library(machine PUBLIC plotline::geometry
                 PRIVATE plotline::protocol tomlplusplus::tomlplusplus)

file(GLOB profiles CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/configs/*.toml)
plotline_embed(plotline_machine plotline::built_in_profiles ${profiles})
