# What `cmake --install` installs, and the Debian package that CPack makes of it.
include(GNUInstallDirs)
set(here ${CMAKE_CURRENT_LIST_DIR})

install(TARGETS crudeline-cli)
install(DIRECTORY resources/ DESTINATION ${CMAKE_INSTALL_DATADIR}/crudeline)
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/crudeline)
set(CPACK_PACKAGE_CONTACT "Crudeline maintainers" CACHE STRING "The package's maintainer, as Name <address>")
set(package_files ${PROJECT_BINARY_DIR}/package-files)

# Debian wants them packed as tightly as can be, and without a time stamp.
function(install_compressed file destination)
    cmake_path(GET file FILENAME name)
    execute_process(COMMAND gzip -9nc ${file} OUTPUT_FILE ${package_files}/${name}.gz COMMAND_ERROR_IS_FATAL ANY)
    install(FILES ${package_files}/${name}.gz DESTINATION ${destination})
endfunction()

file(READ ${PROJECT_SOURCE_DIR}/LICENSE licence)
configure_file(${here}/copyright ${package_files}/copyright @ONLY)
install(FILES ${package_files}/copyright DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/crudeline)
string(TIMESTAMP today "%a, %d %b %Y 00:00:00 +0000" UTC)
configure_file(${here}/changelog ${package_files}/changelog @ONLY)
install_compressed(${package_files}/changelog ${CMAKE_INSTALL_DATADIR}/doc/crudeline)
set(manual_pages crudeline-cli)
if(CRUDELINE_DESKTOP)
    install(TARGETS crudeline)
    install(FILES ${here}/desktop/crudeline.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
    install(FILES ${here}/desktop/crudeline.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
    install(FILES ${here}/desktop/crudeline.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
    list(APPEND manual_pages crudeline)
    # Qt loads these at run time, so no linker knows of them.
    set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, qt6-wayland, fonts-dejavu-core")
endif()
foreach(page ${manual_pages})
    install_compressed(${here}/man/${page}.1 ${CMAKE_INSTALL_MANDIR}/man1)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME crudeline)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "planner for offshore fields and refinery crude schedules")
set(CPACK_PACKAGE_DESCRIPTION "Draw a refinery front end or an offshore field, solve it, and edit, compare and
export the plan. Every plan is replayed against all rules, and comes with a
bound on what any other plan could earn.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS openmpi-bin)
include(CPack)
