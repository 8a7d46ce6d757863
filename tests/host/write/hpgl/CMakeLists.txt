plotline_test(write_hpgl plotline::write_hpgl)
