cmake_minimum_required(VERSION 3.20)
project(toepeig VERSION 0.1.0 LANGUAGES CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

add_subdirectory(runtime)
add_subdirectory(generator)
enable_testing()
add_subdirectory(tests)
