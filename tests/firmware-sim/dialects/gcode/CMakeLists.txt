plotline_test(dialect_gcode plotline::dialect_grbl plotline::dialect_marlin)
