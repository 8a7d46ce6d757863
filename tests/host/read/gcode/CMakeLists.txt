plotline_test(read_gcode plotline::read_gcode plotline::write_gcode)
