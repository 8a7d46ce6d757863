find_package(PNG REQUIRED)
plotline_test(picture plotline::picture plotline::read_svg plotline::ink PNG::PNG)
