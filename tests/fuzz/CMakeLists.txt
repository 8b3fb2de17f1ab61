# libFuzzer targets for the parsers and the loader, under ASan and UBSan. A project of its own, since it needs clang; see ./run.
cmake_minimum_required(VERSION 3.20)
project(toepeig_fuzz LANGUAGES CXX)

find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(tomlplusplus 3 REQUIRED)
find_library(TOEPEIG_GMP gmp REQUIRED)
find_library(TOEPEIG_MPFR mpfr REQUIRED)

set(generator ${PROJECT_SOURCE_DIR}/../../generator)
file(GLOB sources CONFIGURE_DEPENDS ${generator}/structure/*.cpp ${generator}/text/*.cpp)
foreach(part numeric/linear_system numeric/parallel numeric/rational numeric/real symbol/calculator symbol/cosine_polynomial
             symbol/cosine_series symbol/scope symbol/special emit/name emit/printable library/input library/settings
             cli/flags cli/spec)
  list(APPEND sources ${generator}/${part}.cpp)
endforeach()
add_library(parsers STATIC ${sources})
set_target_properties(parsers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 20)
target_include_directories(parsers PUBLIC ${generator} ${generator}/../runtime/include)
target_compile_features(parsers PUBLIC cxx_std_20)
target_compile_definitions(parsers PUBLIC _GLIBCXX_ASSERTIONS BOOST_FORCEINLINE=inline)
target_compile_options(parsers PUBLIC -O1 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined
                                      -fno-sanitize-recover=all)
target_link_options(parsers PUBLIC -fsanitize=fuzzer,address,undefined)
target_link_libraries(parsers PUBLIC Boost::headers fmt::fmt tomlplusplus::tomlplusplus ${TOEPEIG_MPFR} ${TOEPEIG_GMP})

foreach(parser formula list spec)
  add_executable(fuzz_${parser} ${parser}.cpp)
  target_link_libraries(fuzz_${parser} PRIVATE parsers)
endforeach()

# A forged table may give any numbers, so its arithmetic may overflow. Its reads and writes may not.
find_package(Eigen3 REQUIRED NO_MODULE)
add_executable(fuzz_saved saved.cpp)
foreach(part saved/integrity saved/saved table/evaluate table/evaluate_vectors)
  target_sources(fuzz_saved PRIVATE ${generator}/${part}.cpp)
endforeach()
set_source_files_properties(${generator}/table/evaluate.cpp ${generator}/table/evaluate_vectors.cpp PROPERTIES
                            COMPILE_OPTIONS -fno-sanitize=signed-integer-overflow,shift-base,float-cast-overflow)
target_link_libraries(fuzz_saved PRIVATE parsers Eigen3::Eigen)
