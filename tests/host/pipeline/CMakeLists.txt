plotline_test(pipeline plotline::pipeline plotline::read_gcode plotline::read_hpgl
              plotline::read_steps)
