plotline_test(machine)
