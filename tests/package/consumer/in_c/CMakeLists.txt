toepeig_add_table(plain LANGUAGE C OPTIONS --l "5 - 2*cos(t)" --sizes 2 --type float)
add_executable(in_c main.c)
target_link_libraries(in_c PRIVATE plain)
