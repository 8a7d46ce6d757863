plotline_test(write_gcode)
