find_package(PNG REQUIRED)
plotline_test(picture PNG::PNG)
