add_library(toepeig_runtime INTERFACE)
add_library(toepeig::runtime ALIAS toepeig_runtime)
target_include_directories(toepeig_runtime INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(toepeig_runtime INTERFACE cxx_std_17)
