plotline_test(write_hpgl)
