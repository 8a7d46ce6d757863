find_library(CLIPPER_LIBRARY polyclipping REQUIRED)
plotline_library(ink PUBLIC plotline::model PRIVATE ${CLIPPER_LIBRARY})
