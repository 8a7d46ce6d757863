plotline_test(web plotline::web)
add_dependencies(test_web plotline plotline-sim)
plotline_glue(test_web)
