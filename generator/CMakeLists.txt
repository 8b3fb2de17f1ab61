find_package(Boost 1.74 REQUIRED)
find_package(CLI11 2 REQUIRED)
# No request suits both: Eigen 5 refuses one for 3.4, and Eigen 3.4.0 refuses a range that goes beyond 3.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "toepeig needs Eigen 3.4 or later, but found ${Eigen3_VERSION} in ${Eigen3_DIR}; set Eigen3_DIR")
endif()
find_package(fmt REQUIRED)
find_package(nlohmann_json 3 REQUIRED)
find_package(Threads REQUIRED)
find_package(tomlplusplus 3 REQUIRED)
find_library(TOEPEIG_MPFR mpfr REQUIRED)
find_library(TOEPEIG_GMP gmp REQUIRED)

add_library(toepeig_settings INTERFACE)
target_include_directories(toepeig_settings INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_features(toepeig_settings INTERFACE cxx_std_20)
# Tables must come out the same on every machine, so no multiply and add is fused.
target_compile_options(toepeig_settings INTERFACE -Wall -Wextra -ffp-contract=off)
# The stages also go into the Python module.
target_compile_options(toepeig_settings INTERFACE -fPIC -fvisibility=hidden)
# g++ takes the sources that a stage's unit includes for headers, in which private types would be a mistake.
target_compile_options(toepeig_settings INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
# Boost otherwise forces each operation on a number inline, which is slow to compile and no faster to run.
target_compile_definitions(toepeig_settings INTERFACE BOOST_FORCEINLINE=inline)
target_link_libraries(toepeig_settings INTERFACE Boost::headers Eigen3::Eigen fmt::fmt Threads::Threads toepeig::runtime
                                                 ${TOEPEIG_MPFR} ${TOEPEIG_GMP})

# Parsing Boost takes seconds, so it is done once.
file(CONFIGURE OUTPUT precompiled.cpp CONTENT "")
add_library(toepeig_precompiled OBJECT ${CMAKE_CURRENT_BINARY_DIR}/precompiled.cpp)
target_link_libraries(toepeig_precompiled PRIVATE toepeig_settings)
target_compile_options(toepeig_precompiled PRIVATE -O1)
target_precompile_headers(toepeig_precompiled PRIVATE <boost/multiprecision/mpfr.hpp> <fmt/format.h> <functional> <map>
                          <optional>)

# Most of the tool's time is spent inside MPFR and GMP, so -O1 serves. These have inner loops in hardware arithmetic, and
# get -O2 and a unit each. g++ 12 crashes on a header that was precompiled at another level.
set_source_files_properties(numeric/householder.cpp solve/dense.cpp table/evaluate.cpp table/sweep.cpp
                            PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)

# One static library for each stage. The sources in its folder are compiled as one unit, so that they share their
# instances of templates; their private names must therefore differ.
function(toepeig_add_stage stage)
  file(GLOB sources CONFIGURE_DEPENDS ${stage}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  if(NOT sources)
    add_library(toepeig_${stage} INTERFACE)
    target_link_libraries(toepeig_${stage} INTERFACE toepeig_settings ${ARGN})
    return()
  endif()
  add_library(toepeig_${stage} STATIC ${sources})
  target_link_libraries(toepeig_${stage} PUBLIC toepeig_settings ${ARGN})
  set_target_properties(toepeig_${stage} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_options(toepeig_${stage} PRIVATE -O1)
  target_precompile_headers(toepeig_${stage} REUSE_FROM toepeig_precompiled)
endfunction()

toepeig_add_stage(numeric)
toepeig_add_stage(structure toepeig_numeric)
toepeig_add_stage(text toepeig_structure)
toepeig_add_stage(symbol toepeig_text)
toepeig_add_stage(solve toepeig_symbol)
toepeig_add_stage(expansion toepeig_solve)
toepeig_add_stage(modes toepeig_expansion)
toepeig_add_stage(table toepeig_modes)
toepeig_add_stage(emit toepeig_table nlohmann_json::nlohmann_json)
toepeig_add_stage(library toepeig_emit)
toepeig_add_stage(saved toepeig_library)
toepeig_add_stage(cli toepeig_library CLI11::CLI11 tomlplusplus::tomlplusplus)
target_compile_definitions(toepeig_cli PUBLIC TOEPEIG_VERSION="${PROJECT_VERSION}")

# The renderer and its templates go into the tool as string literals.
file(GLOB embedded CONFIGURE_DEPENDS emit/render.py emit/templates/*.j2)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${embedded})
set(embedded_entries "")
foreach(path IN LISTS embedded)
  file(READ "${path}" text)
  get_filename_component(name "${path}" NAME)
  string(APPEND embedded_entries "      {\"${name}\", R\"embedded(${text})embedded\"},\n")
endforeach()
configure_file(emit/embedded.cpp.in embedded.cpp @ONLY)
target_sources(toepeig_emit PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp)

add_executable(toepeig cli/main.cpp)
target_link_libraries(toepeig PRIVATE toepeig_cli)
set_target_properties(toepeig PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(TOEPEIG_BUILD_PYTHON)
  add_subdirectory(python)
endif()
