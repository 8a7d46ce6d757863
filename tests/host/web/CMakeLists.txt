plotline_test(web plotline::web)
add_dependencies(test_web plotline plotline-sim)
