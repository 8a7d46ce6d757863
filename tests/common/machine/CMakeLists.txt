plotline_test(machine plotline::machine)
