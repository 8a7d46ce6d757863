plotline_library(step_stream
                 PUBLIC plotline::model plotline::motion plotline::protocol plotline::stepping)
