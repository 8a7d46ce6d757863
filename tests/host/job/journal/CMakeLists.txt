plotline_test(journal)
