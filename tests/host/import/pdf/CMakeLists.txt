# There is no poppler under Wine.
if(NOT WIN32)
    plotline_test(read_pdf)
endif()
