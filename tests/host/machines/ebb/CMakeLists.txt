plotline_test(ebb)
