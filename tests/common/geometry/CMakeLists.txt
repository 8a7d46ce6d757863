plotline_test(geometry)
