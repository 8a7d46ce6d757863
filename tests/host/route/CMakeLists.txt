plotline_test(route plotline::route)
