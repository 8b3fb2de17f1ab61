# Someone else's project. The tests copy it out of the checkout, and choose how it gets toepeig.
cmake_minimum_required(VERSION 3.20)
project(consumer LANGUAGES C CXX)

if(DEFINED GIT_URL)
  include(FetchContent)
  FetchContent_Declare(toepeig GIT_REPOSITORY "${GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(toepeig)
elseif(DEFINED CHECKOUT)
  add_subdirectory("${CHECKOUT}" toepeig)
else()
  find_package(toepeig 0.1 REQUIRED)
endif()

add_executable(ready_made ready_made.cpp)
target_link_libraries(ready_made PRIVATE toepeig::tables)

if(NOT READY_MADE_ONLY)
  toepeig_add_table(subject SPEC "specs/my table.toml" ${TABLE_ARGUMENTS})
  add_executable(in_cpp in_cpp.cpp)
  target_link_libraries(in_cpp PRIVATE subject)
  add_subdirectory(in_c)
endif()
