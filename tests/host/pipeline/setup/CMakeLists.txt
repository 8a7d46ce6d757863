plotline_test(setup)
