plotline_add_folders()
