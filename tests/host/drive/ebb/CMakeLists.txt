plotline_test(drive_ebb plotline::drive_ebb plotline::dialect_ebb)
