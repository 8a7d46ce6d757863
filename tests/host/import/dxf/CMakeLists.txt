plotline_test(read_dxf)
