plotline_test(picture)
