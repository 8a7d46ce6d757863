plotline_test(ink)
