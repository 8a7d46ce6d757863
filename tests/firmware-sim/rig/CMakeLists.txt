plotline_test(rig plotline::rig)
