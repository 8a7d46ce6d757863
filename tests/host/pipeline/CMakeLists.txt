plotline_test(pipeline)
