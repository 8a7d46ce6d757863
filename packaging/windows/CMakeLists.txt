# What the zip and the installer hold. The target `windows-packages` makes both.
install(TARGETS plotline plotline-sim DESTINATION .)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/configs/ DESTINATION profiles)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION .)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION .)
add_custom_target(products ALL DEPENDS plotline plotline-sim)
if(TARGET plotline-uno)
    add_dependencies(products plotline-uno)
    install(FILES ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/plotline-uno.hex DESTINATION firmware)
endif()

add_custom_target(windows-packages
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package.sh ${PROJECT_BINARY_DIR} ${PLOTLINE_LIBRARY_SOURCES}
            ${PROJECT_VERSION}
    VERBATIM)
add_dependencies(windows-packages products)
