# Install rules. Every installed file finds the others by a relative path, so the tree can be moved.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

if(TARGET toepeig)
  install(TARGETS toepeig)
endif()
install(DIRECTORY runtime/include/ TYPE INCLUDE)
install(DIRECTORY generated/ DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/toepeig/tables FILES_MATCHING PATTERN "*.hpp")

# The runtime is header-only, so one package serves every architecture, cross builds included.
set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/toepeig)
set_target_properties(toepeig_runtime PROPERTIES EXPORT_NAME runtime)
set_target_properties(toepeig_tables PROPERTIES EXPORT_NAME tables)
install(TARGETS toepeig_runtime EXPORT toepeig-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS toepeig_tables EXPORT toepeig-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/toepeig/tables)
install(EXPORT toepeig-targets NAMESPACE toepeig:: DESTINATION ${package_dir})
configure_package_config_file(${CMAKE_CURRENT_LIST_DIR}/toepeig-config.cmake.in package/toepeig-config.cmake
                              INSTALL_DESTINATION ${package_dir} PATH_VARS CMAKE_INSTALL_BINDIR NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file(package/toepeig-config-version.cmake COMPATIBILITY SameMajorVersion ARCH_INDEPENDENT)
install(FILES ${PROJECT_BINARY_DIR}/package/toepeig-config.cmake ${PROJECT_BINARY_DIR}/package/toepeig-config-version.cmake
              ${CMAKE_CURRENT_LIST_DIR}/add_table.cmake ${CMAKE_CURRENT_LIST_DIR}/host_tool.cmake
        DESTINATION ${package_dir})

file(RELATIVE_PATH pkgconfig_to_prefix "${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig" "${CMAKE_INSTALL_PREFIX}")
string(REGEX REPLACE "/$" "" pkgconfig_to_prefix "${pkgconfig_to_prefix}")
file(RELATIVE_PATH prefix_to_include "${CMAKE_INSTALL_PREFIX}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(${CMAKE_CURRENT_LIST_DIR}/toepeig.pc.in package/toepeig.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/package/toepeig.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)
