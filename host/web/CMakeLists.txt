find_package(Boost 1.74 REQUIRED CONFIG)
find_package(nlohmann_json REQUIRED)
plotline_library(web PUBLIC plotline::pipeline
                 PRIVATE plotline::dry_run plotline::journal plotline::serial
                         plotline::write_preview Boost::headers nlohmann_json::nlohmann_json
                         Threads::Threads)

file(GLOB page CONFIGURE_DEPENDS page/*)
plotline_embed(plotline_web plotline::web::page_files ${page})
plotline_glue(plotline_web)
