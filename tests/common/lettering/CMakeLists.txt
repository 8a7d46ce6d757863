plotline_test(lettering)
