plotline_test(read_svg)
