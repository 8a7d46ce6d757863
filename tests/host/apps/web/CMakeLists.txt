plotline_test(web plotline_apps)
add_dependencies(test_web plotline plotline-sim)
