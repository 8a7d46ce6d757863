plotline_test(base plotline::base)
