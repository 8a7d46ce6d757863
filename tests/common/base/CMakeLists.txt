plotline_test(base)
