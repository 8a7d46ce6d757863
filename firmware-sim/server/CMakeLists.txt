find_package(CLI11 REQUIRED)
plotline_library(server PUBLIC plotline::rig)

add_executable(plotline-sim main.cpp)
target_link_libraries(plotline-sim PRIVATE plotline::server plotline::dialects CLI11::CLI11)
target_compile_definitions(plotline-sim PRIVATE PLOTLINE_VERSION="${PROJECT_VERSION}")
plotline_glue(plotline-sim)
