plotline_test(geometry plotline::geometry)
