plotline_test(ebb_rig ebb_rig)
