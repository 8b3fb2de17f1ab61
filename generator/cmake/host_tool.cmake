# Finds, or arranges to build, a toepeig tool that runs on the machine that does the build.
set(TOEPEIG_EXECUTABLE "${TOEPEIG_EXECUTABLE}" CACHE FILEPATH "A toepeig tool that runs on the build machine")

# Sets `path_variable` to the tool, and `target_variable` to the target that makes it, if any.
function(_toepeig_host_tool path_variable target_variable)
  set(target "")
  get_property(source GLOBAL PROPERTY toepeig_source_dir)
  get_property(installed GLOBAL PROPERTY toepeig_installed_tool)
  if(TOEPEIG_EXECUTABLE)
    set(path "${TOEPEIG_EXECUTABLE}")
    if(NOT IS_ABSOLUTE "${path}" OR NOT EXISTS "${path}")
      message(FATAL_ERROR "TOEPEIG_EXECUTABLE must be the full path of a toepeig tool, but is '${path}'")
    endif()
  elseif(TARGET toepeig AND NOT CMAKE_CROSSCOMPILING)
    set(path "$<TARGET_FILE:toepeig>")
    set(target toepeig)
  elseif(source)
    set(target toepeig_host_tool)
    if(NOT TARGET ${target})
      _toepeig_add_host_build(${target} "${source}")
    endif()
    get_target_property(path ${target} toepeig_tool)
  else()
    _toepeig_find_tool(path "${installed}")
  endif()
  set(${path_variable} "${path}" PARENT_SCOPE)
  set(${target_variable} "${target}" PARENT_SCOPE)
endfunction()

# The package's own tool, unless it has none or that is for another machine; then one on PATH.
function(_toepeig_find_tool path_variable installed)
  if(installed)
    execute_process(COMMAND "${installed}" --help RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
    if(status EQUAL 0)
      set(${path_variable} "${installed}" PARENT_SCOPE)
      return()
    endif()
  endif()
  find_program(TOEPEIG_TOOL_ON_PATH toepeig NO_CMAKE_FIND_ROOT_PATH)
  mark_as_advanced(TOEPEIG_TOOL_ON_PATH)
  if(NOT TOEPEIG_TOOL_ON_PATH)
    message(FATAL_ERROR "toepeig_add_table found no toepeig tool that runs here: install one, or set TOEPEIG_EXECUTABLE")
  endif()
  set(${path_variable} "${TOEPEIG_TOOL_ON_PATH}" PARENT_SCOPE)
endfunction()

# A build tree of its own keeps the project's toolchain and flags (-ffast-math, -fno-exceptions) away from the tool.
function(_toepeig_add_host_build target source)
  get_property(binary GLOBAL PROPERTY toepeig_binary_dir)
  set(TOEPEIG_HOST_BUILD_DIR "${binary}/host" CACHE PATH "Where the toepeig tool is built")
  set(TOEPEIG_HOST_CMAKE_ARGS "" CACHE STRING "More arguments for configuring the toepeig tool")

  set(environment --unset=CXXFLAGS --unset=LDFLAGS --unset=CMAKE_TOOLCHAIN_FILE)
  set(arguments -DCMAKE_BUILD_TYPE=Release -DTOEPEIG_BUILD_TESTS=OFF
                "-DCMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER}")
  if(CMAKE_GENERATOR MATCHES "^(Ninja|Unix Makefiles)" AND NOT EXISTS "${TOEPEIG_HOST_BUILD_DIR}/CMakeCache.txt")
    list(APPEND arguments -G "${CMAKE_MATCH_1}" "-DCMAKE_MAKE_PROGRAM=${CMAKE_MAKE_PROGRAM}")
  endif()
  set(prefixes "")
  if(CMAKE_CROSSCOMPILING)
    list(APPEND environment --unset=CXX)
  else()
    list(APPEND arguments "-DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER}")
    set(prefixes "${CMAKE_PREFIX_PATH}")
  endif()
  message(STATUS "Configuring the toepeig tool in ${TOEPEIG_HOST_BUILD_DIR}")
  execute_process(
    COMMAND "${CMAKE_COMMAND}" -E env ${environment} "${CMAKE_COMMAND}" -S "${source}" -B "${TOEPEIG_HOST_BUILD_DIR}"
            ${arguments} "-DCMAKE_PREFIX_PATH=${prefixes}" ${TOEPEIG_HOST_CMAKE_ARGS}
    RESULT_VARIABLE status OUTPUT_QUIET ERROR_VARIABLE errors)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "The toepeig tool cannot be built here. Run '${source}/dev build' to install what it needs, "
                        "or set TOEPEIG_EXECUTABLE.\n${errors}")
  endif()

  # The copy changes only when the tool does, so that tables are not made again for nothing.
  set(tool "${binary}/bin/toepeig")
  file(GLOB_RECURSE inputs "${source}/generator/*" "${source}/runtime/*")
  cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
  add_custom_command(
    OUTPUT "${binary}/host.stamp"
    BYPRODUCTS "${tool}"
    COMMAND "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS "${CMAKE_COMMAND}" --build "${TOEPEIG_HOST_BUILD_DIR}" --target
            toepeig --parallel ${cores}
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${TOEPEIG_HOST_BUILD_DIR}/bin/toepeig" "${tool}"
    COMMAND "${CMAKE_COMMAND}" -E touch "${binary}/host.stamp"
    DEPENDS ${inputs}
    COMMENT "Building the toepeig tool"
    USES_TERMINAL VERBATIM)
  add_custom_target(${target} DEPENDS "${binary}/host.stamp")
  set_target_properties(${target} PROPERTIES toepeig_tool "${tool}")
endfunction()
