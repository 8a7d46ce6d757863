plotline_test(read_gcode)
