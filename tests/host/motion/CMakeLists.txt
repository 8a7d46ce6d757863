plotline_test(motion plotline::motion plotline::stepping)
