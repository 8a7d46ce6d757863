plotline_test(firmware)
