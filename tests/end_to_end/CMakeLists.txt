plotline_test(end_to_end plotline::pipeline plotline::journal)
add_dependencies(test_end_to_end plotline plotline-sim)
