plotline_test(route)
