plotline_test(stepping HOT)
