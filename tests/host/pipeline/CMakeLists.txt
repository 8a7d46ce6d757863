plotline_test(pipeline plotline::pipeline)
