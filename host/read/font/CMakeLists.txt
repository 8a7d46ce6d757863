find_package(Fontconfig REQUIRED)
find_package(Freetype REQUIRED)
find_library(HARFBUZZ_LIBRARY harfbuzz REQUIRED)
find_path(HARFBUZZ_INCLUDE_DIR hb.h PATH_SUFFIXES harfbuzz REQUIRED)
find_path(HERSHEY_FONTS_DIR rowmans.jhf PATHS /usr/share /usr/local/share
          PATH_SUFFIXES hershey-fonts REQUIRED)

plotline_library(font PUBLIC plotline::model
                 PRIVATE Fontconfig::Fontconfig Freetype::Freetype ${HARFBUZZ_LIBRARY})
target_include_directories(plotline_font SYSTEM PRIVATE ${HARFBUZZ_INCLUDE_DIR})

set(faces rowmans rowmand timesr timesrb timesi timesib scripts gothiceng greeks)
list(TRANSFORM faces REPLACE ".+" "${HERSHEY_FONTS_DIR}/\\0.jhf")
plotline_embed(plotline_font plotline::font::hershey_files ${faces})
