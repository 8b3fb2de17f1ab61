# toepeig._core, which setup.py puts into the package. It holds the tool too, for the package's `toepeig` command.
find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

Python_add_library(toepeig_python MODULE job.cpp module.cpp pencil.cpp table.cpp)
target_link_libraries(toepeig_python PRIVATE toepeig_cli toepeig_saved pybind11::headers)
target_compile_options(toepeig_python PRIVATE -O1)
set_target_properties(toepeig_python PROPERTIES UNITY_BUILD ON OUTPUT_NAME _core
                                                LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/python)
