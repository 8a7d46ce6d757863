plotline_test(web plotline::web plotline::journal)
add_dependencies(test_web plotline plotline-sim)
