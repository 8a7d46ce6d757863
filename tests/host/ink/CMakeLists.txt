plotline_test(ink plotline::ink plotline::read_svg)
