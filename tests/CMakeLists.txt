find_package(Catch2 REQUIRED)
find_library(TOEPEIG_LAPACKE lapacke REQUIRED)
find_program(TOEPEIG_TEST_PYTHON python3 HINTS /usr/bin REQUIRED)

# Catch2's main, the headers in support/ and the place of the reference files.
add_library(toepeig_catch STATIC support/catch_main.cpp)
target_include_directories(toepeig_catch PUBLIC support)
target_compile_definitions(toepeig_catch INTERFACE TOEPEIG_REFERENCE_DIR="${CMAKE_CURRENT_SOURCE_DIR}/reference")
target_compile_features(toepeig_catch PUBLIC cxx_std_17)
target_compile_options(toepeig_catch PRIVATE -O0)
target_link_libraries(toepeig_catch PUBLIC Catch2::Catch2)

file(CONFIGURE OUTPUT precompiled.cpp CONTENT "")
add_library(toepeig_test_precompiled OBJECT ${CMAKE_CURRENT_BINARY_DIR}/precompiled.cpp)
target_link_libraries(toepeig_test_precompiled PRIVATE toepeig_settings Catch2::Catch2)
target_compile_options(toepeig_test_precompiled PRIVATE -O0)
target_precompile_headers(toepeig_test_precompiled PRIVATE <boost/multiprecision/mpfr.hpp> <fmt/format.h> <random>
                          "<catch2/$<IF:$<VERSION_LESS:${Catch2_VERSION},3>,catch,catch_all>.hpp$<ANGLE-R>")

# One program for each stage of the generator. The work is in the stages, so the tests themselves are not optimised.
foreach(stage numeric structure text symbol solve expansion table emit library cli)
  file(GLOB sources CONFIGURE_DEPENDS ${stage}/*.cpp)
  if(sources)
    add_executable(test_${stage} ${sources})
    target_link_libraries(test_${stage} PRIVATE toepeig_${stage} toepeig_catch ${TOEPEIG_LAPACKE})
    target_compile_options(test_${stage} PRIVATE -O0)
    set_target_properties(test_${stage} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    target_precompile_headers(test_${stage} REUSE_FROM toepeig_test_precompiled)
    add_test(NAME ${stage} COMMAND test_${stage} "~[quick]")
  endif()
endforeach()
target_link_libraries(test_text PRIVATE toepeig_symbol) # which evaluates the formulas in a list
add_test(NAME table.quick COMMAND test_table "[quick]")

# Every header of the generator in one unit, which fails to compile if two of them define the same name.
file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/generator/*/*.hpp)
list(FILTER headers EXCLUDE REGEX "/generator/python/[^/]*$") # which need Python's
list(TRANSFORM headers REPLACE ".+" "#include \"\\0\"\n")
list(JOIN headers "" includes)
file(CONFIGURE OUTPUT all_headers.cpp CONTENT "${includes}")
add_library(toepeig_all_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/all_headers.cpp)
target_link_libraries(toepeig_all_headers PRIVATE toepeig_cli)
target_compile_options(toepeig_all_headers PRIVATE -O0)

# `ctest -L quick` touches every stage, and takes under a minute.
set_tests_properties(numeric structure text symbol solve table.quick emit PROPERTIES LABELS quick)

# Tests that drive the tool, compilers or emulators are Python unittest files; FOLDER/test_NAME.py is FOLDER.NAME.
if(TARGET toepeig)
  set(catch_libraries $<TARGET_FILE:toepeig_catch>)
  if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
    string(APPEND catch_libraries :$<TARGET_FILE:Catch2::Catch2>)
  endif()
  set(environment TOEPEIG=$<TARGET_FILE:toepeig> TOEPEIG_BUILD_DIR=${PROJECT_BINARY_DIR}
                  TOEPEIG_CATCH_LIBRARIES=${catch_libraries} PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support)
  # Those in python/ run in an environment that has the package's wheel.
  set(venv ${PROJECT_BINARY_DIR}/python/environment)
  file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.py)
  if(TARGET toepeig_python)
    add_test(NAME python.install COMMAND ${TOEPEIG_TEST_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/support/wheel_install.py ${venv}
                                         $<TARGET_FILE:toepeig_python>)
    set_tests_properties(python.install PROPERTIES FIXTURES_SETUP wheel ENVIRONMENT "${environment}")
  else()
    list(FILTER scripts EXCLUDE REGEX "^python/")
  endif()
  foreach(script IN LISTS scripts)
    string(REGEX MATCH "^(.*)/test_(.*)\\.py$" _ ${script})
    set(name ${CMAKE_MATCH_1}.${CMAKE_MATCH_2})
    set(python ${TOEPEIG_TEST_PYTHON})
    set(fixture "")
    if(CMAKE_MATCH_1 STREQUAL "python")
      set(python ${venv}/bin/python)
      set(fixture wheel)
    endif()
    add_test(NAME ${name} COMMAND ${python} -B -m unittest test_${CMAKE_MATCH_2}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/${CMAKE_MATCH_1})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" FIXTURES_REQUIRED "${fixture}")
  endforeach()
  set_tests_properties(cli.eval cli.matrix cli.pasted emit.generated PROPERTIES LABELS quick)
  # `./dev test` leaves these to `./dev test-long`. They take minutes, or need clang, cross compilers, emulators or dpkg.
  set_tests_properties(emit.c_header firmware.cores firmware.neon firmware.vectors package.from_source package.installed
                       package.pip runtime.compilers runtime.corners runtime.references runtime.stored_formats runtime.vectors table
                       PROPERTIES LABELS long)
  # The longest start first, so that no core is left idle at the end.
  set_tests_properties(package.from_source package.pip runtime.references runtime.vectors table PROPERTIES COST 1000)
endif()

foreach(folder runtime bench ../examples)
  file(GLOB present CONFIGURE_DEPENDS ${folder}/CMakeLists.txt)
  if(present)
    get_filename_component(name ${folder} NAME)
    add_subdirectory(${folder} ${name})
  endif()
endforeach()
