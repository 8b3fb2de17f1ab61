find_package(benchmark QUIET)
find_library(TOEPEIG_OPENBLAS openblas)
find_path(TOEPEIG_SPECTRA Spectra/SymEigsSolver.h)
if(NOT (benchmark_FOUND AND TOEPEIG_OPENBLAS AND TOEPEIG_SPECTRA))
  return()
endif()

# The plain build has a table of its own, or the linker would give it the native build's copy of the runtime.
set(example1 ${PROJECT_SOURCE_DIR}/generated/example1.toml)
toepeig_add_table(example1_plain SPEC ${example1})
toepeig_add_table(example1_float SPEC ${example1} OPTIONS --type float)
toepeig_add_table(example1_modes SPEC ${example1} OPTIONS --vectors)
set_target_properties(example1_plain_generate example1_float_generate example1_modes_generate PROPERTIES EXCLUDE_FROM_ALL ON)

add_executable(toepeig_bench EXCLUDE_FROM_ALL cases.cpp closed_form.cpp main.cpp native.cpp peers.cpp plain.cpp report.cpp
                                              vector_cases.cpp vector_closed_form.cpp)
target_include_directories(toepeig_bench SYSTEM PRIVATE ${TOEPEIG_SPECTRA})
target_compile_definitions(toepeig_bench PRIVATE TOEPEIG_COMPILER="${CMAKE_CXX_COMPILER}"
                                                 TOEPEIG_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_include_directories(toepeig_bench PRIVATE ../support)
target_link_libraries(toepeig_bench PRIVATE toepeig_emit toepeig::tables example1_plain example1_float example1_modes bar_modes
                                            benchmark::benchmark ${TOEPEIG_LAPACKE} ${TOEPEIG_OPENBLAS})
set(native -O3 -march=native -ffp-contract=fast)
set_source_files_properties(closed_form.cpp native.cpp PROPERTIES COMPILE_OPTIONS "${native}")
set_source_files_properties(vector_closed_form.cpp PROPERTIES COMPILE_OPTIONS "${native};-ffast-math")
# The generator has Eigen compiled for another instruction set; the new namespace keeps the two apart.
set_source_files_properties(peers.cpp PROPERTIES COMPILE_OPTIONS "${native};-DEigen=BenchEigen")
set_source_files_properties(plain.cpp PROPERTIES COMPILE_OPTIONS "-O2;-ffp-contract=fast")
