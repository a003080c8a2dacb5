# find_package(renyi), then target_link_libraries(your_target PRIVATE renyi::renyi).
if(NOT TARGET renyi::renyi)
  get_filename_component(_renyi_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  add_library(renyi::renyi SHARED IMPORTED)
  set_target_properties(renyi::renyi PROPERTIES
    IMPORTED_LOCATION "${_renyi_prefix}/lib/librenyi.so.1"
    IMPORTED_SONAME librenyi.so.1
    INTERFACE_INCLUDE_DIRECTORIES "${_renyi_prefix}/include")
  unset(_renyi_prefix)
endif()
