#include <cstdio>

#include "subject.hpp"

int main() { std::printf("%g\n", toepeig::spectrum(toepeig::tables::subject, 2).back()); }
