plotline_test(step)
