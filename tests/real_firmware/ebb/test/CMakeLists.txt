plotline_test(ebb_rig plotline::ebb_rig)
