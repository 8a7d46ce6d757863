plotline_test(stepping HOT plotline::stepping)
