plotline_test(journal plotline::journal)
