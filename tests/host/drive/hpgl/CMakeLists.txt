plotline_test(drive_hpgl plotline::drive_hpgl plotline::read_hpgl plotline::dialect_hpgl plotline::write_hpgl)
