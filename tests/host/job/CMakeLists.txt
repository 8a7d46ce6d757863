plotline_test(job plotline::families plotline::dialects)
