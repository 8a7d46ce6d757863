plotline_test(read_hpgl)
