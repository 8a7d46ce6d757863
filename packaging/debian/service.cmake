# The systemd unit, and a udev rule made from the profiles' USB identities.
set(debian ${CMAKE_CURRENT_LIST_DIR})
install(PROGRAMS ${debian}/plotline-service TYPE SBIN)
install(FILES ${debian}/plotline.service DESTINATION lib/systemd/system)
install(FILES ${debian}/80-plotline.preset DESTINATION lib/systemd/system-preset)
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${debian}/postinst ${debian}/prerm ${debian}/postrm)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${profiles})
set(rules "")
foreach(profile IN LISTS profiles)
    file(READ ${profile} text)
    string(REGEX MATCHALL "\"[0-9a-f]+:[0-9a-f]+\"" identities "${text}")
    list(APPEND rules ${identities})
endforeach()
list(REMOVE_DUPLICATES rules)
list(SORT rules)
list(TRANSFORM rules REPLACE "\"(.+):(.+)\""
     [[SUBSYSTEMS=="usb", ATTRS{idVendor}=="\1", ATTRS{idProduct}=="\2", ENV{ID_MM_DEVICE_IGNORE}="1"]])
list(JOIN rules "\n" rules)
file(CONFIGURE OUTPUT 70-plotline.rules @ONLY CONTENT
     "# Keeps ModemManager from trying plotters as modems.\n@rules@\n")
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/70-plotline.rules DESTINATION lib/udev/rules.d)
