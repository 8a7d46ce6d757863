plotline_test(place plotline::place)
