plotline_test(pens)
