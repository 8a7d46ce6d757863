plotline_test(serial plotline::serial plotline::server)
