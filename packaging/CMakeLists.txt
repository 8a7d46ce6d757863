# What `cmake --install` and the .deb hold.
include(CMakePackageConfigHelpers)

install(TARGETS plotline plotline-sim)
add_custom_target(products ALL DEPENDS plotline plotline-sim)

set(data ${CMAKE_INSTALL_DATADIR}/plotline)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/configs/ DESTINATION ${data}/profiles)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/README.md TYPE DOC)
if(TARGET plotline-uno)
    add_dependencies(products plotline-uno)
    install(FILES ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/plotline-uno.hex
                  ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/plotline-uno.elf DESTINATION ${data}/firmware)
endif()

foreach(program plotline plotline-sim)
    add_custom_command(
        OUTPUT ${program}.1
        COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/manual.sh $<TARGET_FILE:${program}> ${program}.1
                ${CMAKE_CROSSCOMPILING_EMULATOR}
        DEPENDS ${program} manual.sh
        VERBATIM)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${program}.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
    install(FILES completion.bash RENAME ${program}
            DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()
add_custom_target(manuals DEPENDS plotline.1 plotline-sim.1)
add_dependencies(products manuals)
install(FILES completion.zsh RENAME _plotline
        DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)

# The library. Beside its public headers go those that they include, and those of the first
# release, which forward to them.
set(include ${CMAKE_INSTALL_INCLUDEDIR}/plotline)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/host/include/plotline/ forwarding/ DESTINATION ${include})
file(GLOB headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     ${PROJECT_SOURCE_DIR}/common/geometry/*.hpp ${PROJECT_SOURCE_DIR}/common/stepping/*.hpp
     ${PROJECT_SOURCE_DIR}/common/machine/*_settings.hpp ${PROJECT_SOURCE_DIR}/host/model/*.hpp)
list(FILTER headers EXCLUDE REGEX "/(common_part|dashes|pages|scan|turning_points)\\.hpp$")
foreach(header ${headers}
        common/base/color.hpp common/base/embedded.hpp common/base/error.hpp common/base/files.hpp
        common/base/progress.hpp common/base/time.hpp common/machine/machine.hpp
        common/machine/paper_feed.hpp common/machine/profile.hpp common/machine/routines.hpp
        firmware-sim/rig/faults.hpp firmware-sim/rig/report.hpp host/import/svg/svg.hpp
        host/toolpath/ink/ink.hpp host/toolpath/place/place.hpp host/toolpath/route/route.hpp)
    cmake_path(GET header PARENT_PATH folder)
    install(FILES ${PROJECT_SOURCE_DIR}/${header} DESTINATION ${include}/${folder})
endforeach()

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/plotline)
install(TARGETS plotline_library EXPORT plotline-targets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} ${include})
install(EXPORT plotline-targets NAMESPACE plotline:: DESTINATION ${package})
write_basic_package_version_file(plotline-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES plotline-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/plotline-config-version.cmake
        DESTINATION ${package})

if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    include(debian/service.cmake)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The plotline project")
set(CPACK_PACKAGE_DESCRIPTION "Takes SVG, PDF, DXF, G-code or HP-GL to AxiDraw, GRBL, Marlin and HP-GL
plotters, writes files for them, and dry-runs a plot on a simulator.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-dejavu-core, poppler-utils")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "avrdude, libexpat1-dev, libfontconfig-dev, libharfbuzz-dev, \
libpng-dev, libpolyclipping-dev, libspdlog-dev, libtomlplusplus-dev, nlohmann-json3-dev")
include(CPack)
