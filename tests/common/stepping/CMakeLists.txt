plotline_test(stepping plotline::stepping)
