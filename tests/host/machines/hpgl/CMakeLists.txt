plotline_test(hpgl)
