find_package(Threads REQUIRED)

# Each example checks its answer by other means, and exits with 1 if they disagree.
foreach(example chebyshev clamped_bar free_bar mode_shapes smoother struck_bar trace)
  add_executable(example_${example} ${example}.cpp)
  target_link_libraries(example_${example} PRIVATE toepeig::tables Threads::Threads)
  add_test(NAME example.${example} COMMAND example_${example})
endforeach()

toepeig_add_table(steel_bar SPEC free_bar/steel_bar.toml)
target_link_libraries(example_free_bar PRIVATE steel_bar)

toepeig_add_table(bar_modes SPEC ../generated/cantilever.toml OPTIONS --vectors)
target_link_libraries(example_mode_shapes PRIVATE bar_modes)
target_link_libraries(example_struck_bar PRIVATE bar_modes)
