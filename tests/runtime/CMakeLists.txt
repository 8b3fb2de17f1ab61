# The runtime's tests run under both sanitizers, as C++17.
find_package(Eigen3 REQUIRED NO_MODULE)
set(beam ${PROJECT_SOURCE_DIR}/generated/beam.toml)
toepeig_add_table(beam_float SPEC ${beam} OPTIONS --type float --min-n 5 --max-n 1000000)
toepeig_add_table(chain_q31 OPTIONS --l-row 0,-1 --type q31)
toepeig_add_table(chain OPTIONS --l-row 0,-1)
toepeig_add_table(loose_chain OPTIONS --l-row 0,-1 --tolerance 1e-6)
toepeig_add_table(laplace_q31 OPTIONS --l-row 2,-1 --type q31)
toepeig_add_table(stiff OPTIONS --l-row 60002,-40001,10000)
toepeig_add_table(gapped OPTIONS --l-row 2,0,-1 --sizes 4,10,64)

add_executable(test_runtime eigen.cpp fill.cpp format.cpp view.cpp)
set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
target_compile_options(test_runtime PRIVATE -O0 ${sanitizers})
target_link_options(test_runtime PRIVATE ${sanitizers})
target_link_libraries(test_runtime PRIVATE toepeig::tables beam_float chain chain_q31 gapped laplace_q31 loose_chain
                                           stiff Eigen3::Eigen toepeig_catch)
add_test(NAME runtime COMMAND test_runtime)
set_tests_properties(runtime PROPERTIES LABELS quick)
