plotline_library(write_preview PUBLIC plotline::model PRIVATE plotline::picture)
