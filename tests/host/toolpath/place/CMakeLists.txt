plotline_test(place)
