plotline_test(rig)
