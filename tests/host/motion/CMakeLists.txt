plotline_test(motion)
