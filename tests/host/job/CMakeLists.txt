plotline_test(job)
