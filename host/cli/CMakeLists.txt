find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
plotline_library(cli PUBLIC plotline::pipeline
                 PRIVATE plotline::dry_run plotline::journal plotline::serial plotline::web
                         CLI11::CLI11
                         nlohmann_json::nlohmann_json)
target_compile_definitions(plotline_cli PRIVATE PLOTLINE_VERSION="${PROJECT_VERSION}")

add_executable(plotline main.cpp)
target_link_libraries(plotline PRIVATE plotline::cli)
plotline_glue(plotline_cli)
