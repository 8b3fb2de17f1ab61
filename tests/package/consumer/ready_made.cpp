#include <cstdio>

#include "beam.hpp"

int main() { std::printf("%g\n", toepeig::spectrum(toepeig::tables::beam, 2).back()); }
