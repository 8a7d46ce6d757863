plotline_test(step plotline::drive_step plotline::dialect_step plotline::read_steps
              plotline::write_steps plotline::step_stream)
