# Writes the files of templates/ into one source, so that lce needs no data files. Sets `embedded_templates`.
set(template_folder ${PROJECT_SOURCE_DIR}/templates)
file(GLOB_RECURSE template_paths CONFIGURE_DEPENDS RELATIVE ${template_folder} ${template_folder}/*)
set(template_entries "")
foreach(path IN LISTS template_paths)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${template_folder}/${path})
  file(READ ${template_folder}/${path} text)
  string(APPEND template_entries "{\"${path}\", R\"lce_template(${text})lce_template\"},\n")
endforeach()
set(embedded_templates ${CMAKE_CURRENT_BINARY_DIR}/embedded_templates.cpp)
file(CONFIGURE OUTPUT ${embedded_templates} @ONLY CONTENT [[
#include "generator/package/templates.hpp"
lce::PackageFiles lce::template_files() { return {
@template_entries@}; }
]])
