plotline_test(write_gcode plotline::write_gcode)
