plotline_test(gcode)
