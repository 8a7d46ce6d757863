plotline_test(read_hpgl plotline::read_hpgl plotline::write_hpgl)
