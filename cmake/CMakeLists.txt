include(CMakePackageConfigHelpers)

# The command describes itself, so neither file can fall behind its options.
add_custom_command(OUTPUT lce.1 lce.bash DEPENDS lce
  COMMAND lce help --format man > lce.1
  COMMAND lce help --format bash > lce.bash)
add_custom_target(lce_manual ALL DEPENDS lce.1 lce.bash)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/lce)
write_basic_package_version_file(lceConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS lce lce_library EXPORT lceTargets)
install(EXPORT lceTargets NAMESPACE lce:: DESTINATION ${package_folder})
install(FILES lceConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/lceConfigVersion.cmake DESTINATION ${package_folder})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/runtime/include/ ${PROJECT_SOURCE_DIR}/generator/include/ TYPE INCLUDE)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/lce.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/lce.bash
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME lce)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/lce)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE ${PROJECT_SOURCE_DIR}/CITATION.cff
  DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/lce)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The lce maintainers")
  set(CPACK_PACKAGE_DESCRIPTION "Derives exact high-order series of lattice models, compiles and analyses them.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "g++ (>= 4:12), libcln-dev")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "cmake, gnuplot-nox | gnuplot, graphviz")
  include(CPack)
endif()
