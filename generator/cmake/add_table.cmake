# toepeig_add_table(<name> [SPEC <file>] [LANGUAGE CXX|C] [TEST] [OPTIONS <argument>...])
#
# Adds the library target <name>, which carries the generated <name>.hpp (<name>.h for C) and what it needs.
cmake_policy(VERSION 3.20...3.25)
include("${CMAKE_CURRENT_LIST_DIR}/host_tool.cmake")

function(toepeig_add_table name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "TEST" "SPEC;LANGUAGE" "OPTIONS")
  if(DEFINED arg_UNPARSED_ARGUMENTS OR arg_KEYWORDS_MISSING_VALUES OR NOT (DEFINED arg_SPEC OR DEFINED arg_OPTIONS))
    message(FATAL_ERROR "usage: toepeig_add_table(<name> SPEC <file> [LANGUAGE CXX|C] [TEST] [OPTIONS <argument>...])")
  endif()
  if(NOT name MATCHES "^[A-Za-z0-9_][A-Za-z0-9_.+-]*$")
    message(FATAL_ERROR "toepeig_add_table: '${name}' cannot name a target; use letters, digits and _")
  endif()

  set(directory "${CMAKE_CURRENT_BINARY_DIR}/toepeig_tables/${name}")
  add_library(${name} INTERFACE)
  target_include_directories(${name} INTERFACE "$<BUILD_INTERFACE:${directory}>")
  if(NOT DEFINED arg_LANGUAGE OR arg_LANGUAGE STREQUAL "CXX")
    set(header "${name}.hpp")
    set(arguments "")
    target_link_libraries(${name} INTERFACE toepeig::runtime)
  elseif(arg_LANGUAGE STREQUAL "C")
    set(header "${name}.h")
    set(arguments --language c)
  else()
    message(FATAL_ERROR "toepeig_add_table: LANGUAGE is '${arg_LANGUAGE}', but must be CXX or C")
  endif()
  set(outputs "${directory}/${header}")
  if(arg_TEST)
    list(APPEND arguments --test "${name}_test.cpp")
    list(APPEND outputs "${directory}/${name}_test.cpp")
  endif()
  if(DEFINED arg_SPEC)
    get_filename_component(spec "${arg_SPEC}" ABSOLUTE)
    if(spec MATCHES ";|\n|\\$<")
      message(FATAL_ERROR "toepeig_add_table: CMake cannot pass on a path with ';', '$<' or a line break: ${spec}")
    endif()
  else()
    # Ninja never finds a rule up to date if its depfile names no input.
    set(spec "${directory}/${name}.toml")
    file(CONFIGURE OUTPUT "${spec}" CONTENT "format = 1\n")
  endif()

  _toepeig_host_tool(tool tool_target)
  file(MAKE_DIRECTORY "${directory}")
  set(forget "")
  if(CMAKE_GENERATOR MATCHES "Makefiles")
    # These generators add each depfile to all the earlier ones, so a row file that is gone would be missed for ever.
    set(forget COMMAND "${CMAKE_COMMAND}" -E rm -f
               "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${name}_generate.dir/compiler_depend.internal")
  endif()
  # The depfile names the row files that the spec names. Its paths are all absolute because the header's is: CMake would
  # not take relative ones from the working directory.
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND "${tool}" generate "${spec}" ${arg_OPTIONS} ${arguments} -o "${directory}/${header}" --depfile "${name}.d"
    ${forget}
    DEPENDS "${spec}" "${tool}" ${tool_target}
    DEPFILE "${directory}/${name}.d"
    WORKING_DIRECTORY "${directory}"
    COMMENT "Generating ${header}"
    VERBATIM)
  add_custom_target(${name}_generate ALL DEPENDS ${outputs})
  add_dependencies(${name} ${name}_generate)

  if(arg_TEST)
    _toepeig_add_self_test(${name} "${directory}/${name}_test.cpp")
  endif()
endfunction()

function(_toepeig_add_self_test name source)
  if(NOT CMAKE_CXX_COMPILER_LOADED)
    message(FATAL_ERROR "toepeig_add_table: the self-test is C++, so TEST needs enable_language(CXX)")
  endif()
  if(NOT TARGET Catch2::Catch2)
    find_package(Catch2 QUIET)
  endif()
  if(NOT TARGET Catch2::Catch2)
    message(FATAL_ERROR "toepeig_add_table: TEST needs Catch2 2.13 or 3 (apt install catch2)")
  endif()
  set(main Catch2::Catch2WithMain)
  if(NOT TARGET ${main})
    # Catch2 2 has no library, and its main is slow to compile, so all tables share one.
    set(main toepeig_self_test_main)
    if(NOT TARGET ${main})
      set(main_source "${CMAKE_CURRENT_BINARY_DIR}/toepeig_tables/main.cpp")
      file(CONFIGURE OUTPUT "${main_source}" CONTENT "#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n")
      add_library(${main} STATIC "${main_source}")
      target_link_libraries(${main} PRIVATE Catch2::Catch2)
    endif()
  endif()
  add_executable(${name}_test "${source}")
  target_compile_features(${name}_test PRIVATE cxx_std_17)
  target_link_libraries(${name}_test PRIVATE ${name} ${main} Catch2::Catch2)
  add_test(NAME ${name}_test COMMAND ${name}_test)
  # Called here, enable_testing would last only as long as this function.
  cmake_language(DEFER CALL enable_testing)
endfunction()
