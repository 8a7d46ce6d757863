# The firmware compiles these sources too, so they are C++14 and use only C's headers.
plotline_library(protocol)
set_target_properties(plotline_protocol PROPERTIES CXX_STANDARD 14)
